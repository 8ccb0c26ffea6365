"""What is true of each language: a folder of data for each, and `Language`, which loads it."""

from termhouse.languages.language import Language, LanguageLike, load_language

__all__ = ["Language", "LanguageLike", "load_language"]
