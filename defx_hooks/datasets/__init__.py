"""Datasets: read and write them a batch of rows at a time, format their values, and add decodes."""
