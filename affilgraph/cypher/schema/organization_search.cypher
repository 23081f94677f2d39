// Finds any registry record by its names.
CREATE FULLTEXT INDEX affilgraph_organization_search IF NOT EXISTS
FOR (organization:Organization) ON EACH [organization.name, organization.names, organization.acronyms]
OPTIONS {indexConfig: {`fulltext.analyzer`: 'standard-folding'}}
