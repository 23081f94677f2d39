"""The Python interface. The API and the query commands are thin layers on it."""
