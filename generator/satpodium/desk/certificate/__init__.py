"""Sets the certificate's design, and shows the result."""

from satpodium.desk.certificate.routes import screen

__all__ = ["screen"]
