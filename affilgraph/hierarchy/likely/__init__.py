"""The faculty that most likely holds a unit which no string, chart or decision places."""
