"""The DATA step: its statements are parsed, and then run once with expressions in place of values."""
