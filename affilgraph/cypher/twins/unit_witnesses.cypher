// With which institutions are these names written as units, by how many strings of each city?
// And how many strings of that city write the name alone?
UNWIND $names AS name
MATCH (affiliation:Affiliation {unit_name: name})
WITH name, affiliation.unit_of AS organization, affiliation.name_city AS city, count(*) AS strings
RETURN name, organization, city, strings, COUNT {
  (lone:Affiliation {unlinked_name: name}) WHERE lone.name_city = city
} AS alone
