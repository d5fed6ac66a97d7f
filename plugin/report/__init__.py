"""The comparison as a table and as a page."""
