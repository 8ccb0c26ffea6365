"""Writing the files that translators' tools take."""

from termhouse.formats.writers.registry import FORMATS, write_entries, write_segments_tmx

__all__ = ["FORMATS", "write_entries", "write_segments_tmx"]
