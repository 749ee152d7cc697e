"""The steps of taking in a log."""
