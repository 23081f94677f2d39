// Marks the units that were denied a parent to avoid a cycle, as the cycle may now be gone.
MATCH (unit:ContestedUnit)
SET unit:StaleUnit:PendingUnit
REMOVE unit:ContestedUnit
