"""The models that are Python: a file each, in a folder named after its stage, as in `sql/`."""
