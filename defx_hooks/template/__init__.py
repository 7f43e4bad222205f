"""`defx new`: the start of a program, from the rows of its dataset."""
