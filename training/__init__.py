"""Scripts that fit the models that ship with affilgraph."""
