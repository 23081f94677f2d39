"""Units that may be one, although the method has kept them apart."""
