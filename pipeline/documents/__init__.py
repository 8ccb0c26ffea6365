"""Whole documents as input: splitting them into sentences, and pairing those with their translations."""

from termhouse.documents.alignment import AlignedSentences, align_document
from termhouse.documents.links import WordLinks
from termhouse.documents.sentences import split_sentences

__all__ = ["AlignedSentences", "WordLinks", "align_document", "split_sentences"]
