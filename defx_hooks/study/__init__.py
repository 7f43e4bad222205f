"""A study: its configuration, its files and their history in git."""
