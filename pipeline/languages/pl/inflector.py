"""Polish terms in the nominative."""

from __future__ import annotations

from collections.abc import Mapping

from termhouse.annotate.declension import CaseInflector, shared
from termhouse.languages import Language
from termhouse.languages.pl.annotator import Polish


class OwnInflector(CaseInflector):
    def __init__(self, language: Language, genders: Mapping[str, str]) -> None:
        super().__init__(language, genders, shared(Polish, language))
