"""The search for the most efficient pair that is strong enough."""
