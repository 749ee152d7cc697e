"""Decides doubtful contacts."""

from satpodium.desk.review.routes import screen

__all__ = ["screen"]
