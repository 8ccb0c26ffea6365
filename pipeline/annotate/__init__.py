"""Tokens, lemmas and tags for any language. Importing this package loads no model."""

from termhouse.annotate.annotators import annotation_source, annotator_version, get_annotator
from termhouse.annotate.model import Annotation, Annotator, Form

__all__ = ["Annotation", "Annotator", "Form", "annotation_source", "annotator_version", "get_annotator"]
