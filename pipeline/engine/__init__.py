"""Runs models: plans their tasks, and builds those that the cache lacks. It knows no model by name."""
