"""From a derivation to a first text for its tag, in the words of a specification."""
