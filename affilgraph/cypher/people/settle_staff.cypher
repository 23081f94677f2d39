// Stores what the user has settled about a staff list's rows, and marks its institutions.
MATCH (staff:StaffList {id: $id})
SET staff.settled = $settled
WITH staff
UNWIND staff.institution_ids AS id
MATCH (institution:Unit {id: id})
SET institution:PendingUnit
