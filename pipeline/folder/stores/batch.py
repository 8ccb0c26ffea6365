"""One action of a reviewer, as it is written into decisions.sqlite: verdicts on pairs, and changes to concepts."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from termhouse.base.spelling import same_spelling, term_key, tidy
from termhouse.base.text import fold
from termhouse.errors import TermhouseError
from termhouse.folder.concepts import Concept
from termhouse.folder.stores.store import now

ACCEPT, FORBID, REJECT, DISMISS, KEEP = VERDICTS = ("accept", "forbid", "reject", "dismiss", "keep")
# The empty verdict reopens a pair.
STATUS_OF = {
    ACCEPT: "accepted",
    KEEP: "accepted",
    FORBID: "rejected",
    REJECT: "rejected",
    DISMISS: "unreviewed",
    "": "unreviewed",
}


@dataclass(frozen=True)
class Decision:
    """A verdict on a pair. A `verdict` or `note` of None leaves the standing one as it is."""

    source_lang: str
    target_lang: str
    source: str
    target: str
    verdict: str | None
    note: str | None = None

    @classmethod
    def of(cls, row: sqlite3.Row) -> Decision:
        return cls(*(row[name] for name in ("source_lang", "target_lang", "source", "target", "verdict", "note")))

    @property
    def key(self) -> str:
        """The same in both directions and in any case."""
        sides = [(self.source_lang, self.source), (self.target_lang, self.target)]
        return "\t".join(sorted(f"{lang}\t{fold(tidy(text))}" for lang, text in sides))

    def term_in(self, lang: str) -> str:
        return self.target if lang == self.target_lang else self.source


class Batch:
    def __init__(self, connection: sqlite3.Connection, number: int, reviewer: str) -> None:
        self.connection, self.number, self.reviewer = connection, number, reviewer
        self.made_at, self.is_empty = now(), True

    def standing(self, pair: Decision) -> Decision | None:
        """The verdict that one on this pair would replace."""
        row = self._slot(pair)[1]
        return Decision.of(row) if row else None

    def decide(self, decision: Decision) -> None:
        if not tidy(decision.source) or not (tidy(decision.target) or decision.verdict in (DISMISS, "")):
            raise TermhouseError(
                f'A decision needs a source and a target, but got "{decision.source}" and "{decision.target}".'
            )
        slot, before = self._slot(decision)
        # A note alone must not turn the pair round, since a forbidden term is its target.
        pair = Decision.of(before) if before and decision.verdict is None else decision
        note = decision.note if decision.note is not None else before["note"] if before else ""
        self.append(slot, Decision(pair.source_lang, pair.target_lang, pair.source, pair.target, pair.verdict, note))

    def append(self, slot: str, decision: Decision) -> None:
        verdict = decision.verdict or ""
        pair = decision.source_lang, decision.target_lang, tidy(decision.source), tidy(decision.target)
        self.connection.execute(
            "insert into decision_log values (null, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (self.number, slot, *pair, STATUS_OF[verdict], decision.note or "", self.reviewer, self.made_at, verdict),
        )
        self.is_empty = False

    def concept(self, concept_id: str) -> Concept | None:
        record = self.record_of(concept_id)
        return Concept.from_json(record) if record else None

    def record_of(self, concept_id: str, before_batch: int | None = None) -> str | None:
        query = "select record from concept_log where concept_id = ? and batch < ? order by change_id desc limit 1"
        row = self.connection.execute(query, (concept_id, before_batch or self.number + 1)).fetchone()
        return row[0] if row else None

    def ids_holding(self, lang: str, text: str) -> list[str]:
        query = "select concept_id from concept_terms where lang = ? and term_key = ? order by rowid"
        return [row[0] for row in self.connection.execute(query, (lang, term_key(text)))]

    def save(self, concept_id: str, concept: Concept | None) -> None:
        record = concept.to_json() if concept else None
        if record == self.record_of(concept_id):
            return
        self.connection.execute("insert into concept_log values (null, ?, ?, ?)", (self.number, concept_id, record))
        self.connection.execute("delete from concept_terms where concept_id = ?", (concept_id,))
        keys = [(term.lang, term_key(term.text), concept_id) for term in concept.terms] if concept else []
        self.connection.executemany("insert or ignore into concept_terms values (?, ?, ?)", keys)
        self.is_empty = False

    def _slot(self, decision: Decision) -> tuple[str, sqlite3.Row | None]:
        """The key under which a decision goes, and the row that stands there.

        A pair has one verdict whatever its case, but a forbidden spelling stands beside an accepted one.
        """
        query = "select * from decision_log where pair_key >= ? and pair_key < ? order by decision_id"
        found = self.connection.execute(query, (decision.key, decision.key + "\n"))
        standing = {row["pair_key"]: row for row in found}
        rows = sorted(standing.values(), key=lambda row: -row["decision_id"])
        for row in [*_spelled_alike(rows, decision), *(row for row in rows if _gives_way(row, decision))]:
            return row["pair_key"], row
        suffixes = (f"\t{number}" if number else "" for number in count())
        return next(slot for suffix in suffixes if (slot := decision.key + suffix) not in standing), None


def _spelled_alike(rows: Iterable[sqlite3.Row], decision: Decision) -> Iterable[sqlite3.Row]:
    for row in rows:
        # Only the side that is forbidden counts.
        lang = row["target_lang"] if row["verdict"] == FORBID else decision.target_lang
        if same_spelling(Decision.of(row).term_in(lang), decision.term_in(lang)):
            yield row


def _gives_way(row: sqlite3.Row, decision: Decision) -> bool:
    if decision.verdict == FORBID:
        return row["verdict"] not in (ACCEPT, KEEP, FORBID)
    return bool(row["verdict"] != FORBID or decision.verdict not in (ACCEPT, KEEP))
