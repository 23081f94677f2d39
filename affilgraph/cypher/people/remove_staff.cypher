// Deletes a staff list, and marks its institutions.
MATCH (staff:StaffList {id: $id})
WITH staff, staff.institution_ids AS ids
DELETE staff
WITH ids
UNWIND ids AS id
MATCH (institution:Unit {id: id})
SET institution:PendingUnit
