"""The `cq-evolute` command."""

from .app import main

__all__ = ["main"]
