"""Previews, freezes and publishes."""

from satpodium.desk.publish.routes import screen

__all__ = ["screen"]
