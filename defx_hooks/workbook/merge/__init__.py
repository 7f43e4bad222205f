"""A three-way merge of workbooks: by tab, then by each row's key, then by cell."""
