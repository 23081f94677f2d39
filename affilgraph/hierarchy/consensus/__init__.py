"""The default method: units and their order, learnt from all strings of an institution."""
