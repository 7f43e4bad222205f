"""The model of code, the derivation of each variable, and their comparison. It knows no language."""
