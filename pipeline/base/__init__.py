"""Small helpers that know nothing of lexicons."""
