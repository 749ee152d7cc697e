"""Results in words, in each language."""
