"""Neo4j: the client, the graph's state, migrations, the local server and stored counts."""
