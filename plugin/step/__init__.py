"""STEP files with user-defined attributes."""
