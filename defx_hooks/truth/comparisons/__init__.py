"""One module for each kind of statement that is held against the code."""
