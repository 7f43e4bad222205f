"""Write tags into the programs from the rows of a filled workbook."""
