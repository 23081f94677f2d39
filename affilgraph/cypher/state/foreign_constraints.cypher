// Constraints of someone else's on $labels, which affilgraph's nodes might break.
SHOW CONSTRAINTS YIELD name, entityType, labelsOrTypes
WHERE entityType = 'NODE' AND labelsOrTypes[0] IN $labels AND NOT name STARTS WITH 'affilgraph_'
RETURN name ORDER BY name
