"""Solids. This is the only part of the geometry that imports OpenCascade."""
