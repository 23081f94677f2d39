// Creates org charts, staff lists, decisions or redirects, by $label, from their properties.
UNWIND $rows AS row
CREATE (node:$($label))
SET node = row
