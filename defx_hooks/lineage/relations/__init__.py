"""The operators that make one table from others. Every language is read into these, and none adds its own."""
