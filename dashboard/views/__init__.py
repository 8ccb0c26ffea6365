"""A module a page; each has a `show()`."""
