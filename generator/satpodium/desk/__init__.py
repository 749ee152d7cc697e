"""The organiser's local pages, on the same operations and files as the command line."""
