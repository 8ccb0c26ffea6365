"""The warehouse folder: its settings, locks, stores and published file."""
