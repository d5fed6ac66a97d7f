"""Contact, losses, strength, wear and optimisation. `cq_evolute` has the public names."""
