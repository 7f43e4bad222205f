"""What every other part needs: errors, places and findings, files, encodings, git and the cache."""
