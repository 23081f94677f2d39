"""What affilgraph adds to Neo4j Browser: a guide, favourites and a style sheet."""
