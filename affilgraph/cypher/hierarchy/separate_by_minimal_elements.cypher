// Separation by minimal elements: which minimal elements of the subset order lie above each of
// these strings? A string of two institutions has two, so the groups may overlap.
UNWIND $affiliation_ids AS id
MATCH (:Affiliation {id: id})-[:REPRESENTED_BY]->()-[:RESOLVES_TO]->(resolved)
MATCH (resolved)<-[:SUBSET_OF*0..]-(general)
WITH DISTINCT id, general
WHERE general.minimal
RETURN id, collect(general.id) AS minimal_ids
