"""The Results records and their JSON: all that rendering may know."""
