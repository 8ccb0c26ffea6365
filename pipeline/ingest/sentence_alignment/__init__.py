"""Whole documents as input: splitting them into sentences, and pairing those with their translations."""

from termhouse.ingest.sentence_alignment.alignment import AlignedSentences, align_document
from termhouse.ingest.sentence_alignment.links import WordLinks
from termhouse.ingest.sentence_alignment.sentences import split_sentences

__all__ = ["AlignedSentences", "WordLinks", "align_document", "split_sentences"]
