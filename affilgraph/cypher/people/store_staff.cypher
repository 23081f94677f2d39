// Stores a staff list's rows, and marks its institutions and those of an earlier version.
MERGE (staff:StaffList {id: $id})
WITH staff, coalesce(staff.institution_ids, []) + $institution_ids AS ids
SET staff += $origin, staff.rows = $rows, staff.institution_ids = $institution_ids
WITH ids
UNWIND ids AS id
MATCH (institution:Unit {id: id})
SET institution:PendingUnit
