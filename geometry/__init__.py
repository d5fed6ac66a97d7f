"""Racks, their envelopes, gears and pairs. The public names are exported by `cq_evolute`."""
