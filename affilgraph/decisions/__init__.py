"""What a curator can decide, and how it is applied."""
