"""The command line: options in, one library call, files out."""

from .main import main

__all__ = ["main"]
