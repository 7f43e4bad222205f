"""The rules, in one folder for each family, and the engine that runs them."""
