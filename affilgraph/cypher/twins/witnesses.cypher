// To which organisations are these names firmly linked, by how many strings of each city?
UNWIND $names AS name
MATCH (affiliation:Affiliation {linked_name: name})
WHERE affiliation.firm_id IS NOT NULL
RETURN name, affiliation.firm_id AS organization, affiliation.name_city AS city,
       count(*) AS strings
