"""Listings: select and format the rows, lay out columns and pages, and write each kind of output."""
