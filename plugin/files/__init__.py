"""Meshes, outlines and tables as files."""
