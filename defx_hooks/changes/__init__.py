"""What changed between two versions of a study: `defx changes`."""
