"""Sets up and changes the organiser's own files: init, new and add."""
