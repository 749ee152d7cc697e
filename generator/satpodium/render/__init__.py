"""Results in; pages, maps, certificates and exports out."""
