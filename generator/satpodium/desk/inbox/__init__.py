"""Takes in logs and e-mails, and lists the entrants."""

from satpodium.desk.inbox import entrants, routes
from satpodium.desk.inbox.blueprint import screen

__all__ = ["entrants", "routes", "screen"]
