"""Read a text into claims."""
