"""How each variable is derived, and what depends on it, in a form that can be shown."""
