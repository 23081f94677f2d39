// Every staff list with its rows.
MATCH (staff:StaffList)
RETURN staff.id AS id, staff.rows AS rows
ORDER BY id
