"""Normal forms, by which two derivations are compared."""
