"""What is in doubt in the graph, before it is weighed and shown."""
