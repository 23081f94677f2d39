"""Neo4j: the local server, migrations, loading and typed queries."""
