"""One folder for each kind of contest; satpodium/registry.py says what a folder holds."""
