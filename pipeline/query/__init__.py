"""Answering questions from the published file."""
