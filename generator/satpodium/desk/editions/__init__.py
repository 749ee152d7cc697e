"""Starts a site and its editions, and sets their rules."""

from satpodium.desk.editions import forms, routes
from satpodium.desk.editions.routes import screen

__all__ = ["forms", "routes", "screen"]
