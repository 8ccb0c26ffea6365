"""Bilingual lexicons mined from translated text."""
