"""Design files and briefs, in TOML. Their tables and keys are the Python names."""
