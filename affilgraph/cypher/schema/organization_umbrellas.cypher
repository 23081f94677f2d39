// Finds the umbrellas that have publications.
CREATE INDEX affilgraph_organization_umbrellas IF NOT EXISTS
FOR (organization:Organization) ON (organization.umbrella, organization.publications)
