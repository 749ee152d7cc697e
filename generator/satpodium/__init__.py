"""Results sites for amateur-radio satellite contests.

The public interface is the command line and its JSON. Every module below is private.
"""

__version__ = "1.0.0"
__all__ = ["__version__"]
