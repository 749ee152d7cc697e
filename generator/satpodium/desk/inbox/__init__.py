"""Takes in logs and e-mails."""

from satpodium.desk.inbox.routes import screen

__all__ = ["screen"]
