"""Putting the termbase to work: checking translations against it, and finding the entries that a text needs."""
