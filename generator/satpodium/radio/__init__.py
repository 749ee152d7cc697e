"""Callsigns, locators, distances, satellites and orbits. Knows nothing of contests."""
