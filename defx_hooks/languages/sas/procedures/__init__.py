"""Procedures other than SQL. The grammar has no nodes for their options and statements."""
