"""The user's data in one portable file, and back. All else is derived from it again."""
