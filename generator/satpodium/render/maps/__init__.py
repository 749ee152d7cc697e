"""The grid maps, and the geometry that they share with certificates."""
