"""Certificates and diplomas as PDFs."""
