"""What queries return: to Python as they are, and through the API as JSON."""
