"""Contests of points, counts and multipliers."""
