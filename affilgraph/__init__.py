"""From affiliation strings to institutions, faculties and departments, on Neo4j."""
