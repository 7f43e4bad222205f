"""The workbook against its datasets."""
