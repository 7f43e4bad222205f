"""Printing, colour, wrapping, progress, and the options that commands share."""
