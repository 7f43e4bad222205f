"""Compare the words of a tag with its code."""
