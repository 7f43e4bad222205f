"""Make the rows of a new workbook from Define-XML, from datasets, or from a workbook in another layout."""
