"""Giving a document's terms their translations: the termbase's, else the memory's."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

from termhouse.base.quoting import literal
from termhouse.base.spelling import term_key
from termhouse.checking.checker import Checker
from termhouse.checking.entries import Entry
from termhouse.checking.results import NoTermsError
from termhouse.checking.termbases import Termbase
from termhouse.errors import TermhouseError
from termhouse.extracting.listing import Row
from termhouse.extracting.texts import Text
from termhouse.folder import published, settings
from termhouse.folder.concepts import FULL_FORM, NAME
from termhouse.folder.stores.decisions import Decisions
from termhouse.languages.codes import parse_pair
from termhouse.query.finder import Finder
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.lookup import first_examples

if TYPE_CHECKING:
    import pyarrow as pa

TERMBASE, MEMORY, NEW = "termbase", "memory", "new"
# A translation that is likelier wrong than right would mislead more than a blank.
_LEAST_SCORE = 0.5


class Translator:
    """A pair that the warehouse has accepted terms for, or a lexicon, or both."""

    def __init__(self, folder: Path, pair: str) -> None:
        self._folder, self._pair, self.languages = folder, pair, parse_pair(pair)
        if not (folder / settings.FILE_NAME).exists() and not Decisions(folder).revision():
            raise TermhouseError(f"There is no warehouse in {folder} to translate from: give --lang instead of --pair.")
        self._checker: Checker | None
        try:
            self._checker = Termbase(folder, None, False).checker(self.languages)
        except NoTermsError:
            self._checker = None
        self._has_memory = self._checker is None or (folder / published.FILE_NAME).exists()
        if self._has_memory:
            with LexiconFile(folder) as file:
                self._has_memory = self._checker is None or "-".join(map(file.known, self.languages)) in file.routes()
                if self._has_memory:
                    file.route(pair)

    def lessons(self) -> pa.Table | None:
        """What review has said of terms in the source language."""
        if not self._has_memory:
            return None
        with LexiconFile(self._folder) as file:
            if not file.has_term_chances:
                return None
            file.use_live_concepts(learn=False)
            return file.connection.sql(
                "select lang, phrase_id, strength, traits, is_term"
                " from terminology.judged_terms inner join terminology.term_labels using (phrase_id)"
                f" where lang = {literal(file.known(self.languages[0]))}"
            ).to_arrow_table()

    def translated(self, rows: list[Row], text: Text, top: int | None) -> list[Row]:
        """Every term of the termbase that the text uses comes first, whatever it looks like."""
        known = self._from_termbase(text) if self._checker else {}
        others = []
        for row in rows:
            if (key := self._entry_for(row["term"])) in known:
                known[key] = row | known[key] | {"frequency": max(row["frequency"], known[key]["frequency"])}
            else:
                others.append(row | {"origin": NEW})
        accepted = sorted(known.values(), key=lambda row: (-row["frequency"], row["term"]))[:top]
        others = others[: top and top - len(accepted)]
        if self._has_memory and others:
            self._add_from_memory([row for row in accepted if row["origin"] == NEW] + others)
        return accepted + others

    def _entry_for(self, term: str) -> str:
        uses = self._checker.uses_in(term) if self._checker else []
        whole = [use.senses[0].source for span, use in uses if span == (0, len(term))]
        return term_key(whole[0] if whole else term)

    def _from_termbase(self, text: Text) -> dict[str, Row]:
        assert self._checker
        rows: dict[str, Row] = {}
        for sentence, copies in Counter(text.sentences).items():
            for _, use in self._checker.uses_in(sentence):
                key = term_key(use.senses[0].source)
                rows.setdefault(key, _row_of(use.senses, sentence))["frequency"] += copies
        return rows

    def _add_from_memory(self, rows: list[Row]) -> None:
        with LexiconFile(self._folder) as file:
            finder = Finder(file, file.route(self._pair), published.DEFAULT_METHOD)
            answers = finder.find([row["term"] for row in rows])
            examples = first_examples(finder, answers.values())
        for row in rows:
            best = next(iter(answers[row["term"]].translations), None)
            if best and best.score >= _LEAST_SCORE:
                row |= {"translation": best.target, "origin": MEMORY, "score": best.score}
                if example := examples.get(row["term"]):
                    row |= {"source_example": example.source_text, "target_example": example.target_text}


def _row_of(senses: list[Entry], example: str) -> Row:
    """Each sense gives its preferred translation. A term that has only forbidden ones is still to be translated."""
    targets = dict.fromkeys(entry.allowed[0] for entry in senses if entry.allowed)
    forbidden = dict.fromkeys(text for entry in senses for text in entry.forbidden if text not in targets)
    return {
        "term": senses[0].source,
        "term_chance": 1.0,
        "frequency": 0,
        "example": example,
        "kind": NAME if senses[0].is_name else FULL_FORM,
        "translation": " | ".join(targets) or None,
        "origin": TERMBASE if targets else NEW,
        "score": 1.0 if targets else None,
        "forbidden": " | ".join(forbidden) or None,
        "concepts": [entry.concept for entry in senses],
    }
