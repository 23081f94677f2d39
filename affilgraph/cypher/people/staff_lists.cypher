// Every staff list with its rows, where they came from, and what the user has settled.
MATCH (staff:StaffList)
RETURN staff.id AS id, staff.rows AS rows, staff {.file, .added, .skipped} AS origin,
       staff.settled AS settled
ORDER BY id
