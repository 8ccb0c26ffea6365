"""Japanese terms that end in a verb or an adjective, with that word in its plain form."""

from __future__ import annotations

from collections.abc import Sequence

from termhouse.annotate.inflection import SINGULAR, Headword, Inflector


class OwnInflector(Inflector):
    def headword(self, spelling: str, lemmas: Sequence[str], shape: str) -> Headword | None:
        stem = lemmas[-1][:-1]
        if shape[-1] not in "VA" or not stem or stem not in spelling:
            return None
        return Headword(SINGULAR, spelling[: spelling.rindex(stem)] + lemmas[-1])
