"""One reader per format: bytes in, contacts and problems out."""
