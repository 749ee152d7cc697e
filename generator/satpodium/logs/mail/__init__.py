"""Saved e-mails, read as a person would read them."""
