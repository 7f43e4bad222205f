"""See a derivation in the terms that a text uses."""
