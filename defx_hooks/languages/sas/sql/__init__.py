"""PROC SQL."""
