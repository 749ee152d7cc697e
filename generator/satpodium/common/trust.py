"""Whom a secure connection trusts."""

import ssl

import certifi


def trusting_context() -> ssl.SSLContext:
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())  # python.org's build for macOS comes with no authorities
    return context
