"""The macro language: it is run as far as that is possible without data, and gives plain SAS statements."""
