"""What new sites and editions are made from."""
