"""A tiny kind from outside satpodium: so many points for each contact in the period."""
