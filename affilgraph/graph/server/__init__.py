"""Neo4j Community as a process of its own: fetched on first use, kept under a home."""
