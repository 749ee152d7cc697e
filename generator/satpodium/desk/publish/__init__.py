"""Previews, freezes and publishes."""

from satpodium.desk.publish import letters, preview, pushing
from satpodium.desk.publish.routes import screen

for _part in (letters, preview, pushing):
    screen.register_blueprint(_part.screen)

__all__ = ["screen"]
