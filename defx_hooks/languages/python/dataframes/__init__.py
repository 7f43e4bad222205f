"""What the functions and methods of pandas, polars, numpy and pyreadstat do to frames and series."""
