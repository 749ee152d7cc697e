"""Regions awards: the regions from which an event station was worked."""
