"""The terms of documents that have no translation yet."""
