"""Contact, losses, strength, wear and optimisation. The public names are exported by `cq_evolute`."""
