"""The Pinnacle 21 workbook: its tabs, rows and keys, and how it is opened, saved and merged."""
