"""What version 2 of decisions.sqlite says, worked out from a log of version 1: undoings, forbidden terms, concepts."""

from __future__ import annotations

import sqlite3
from itertools import groupby

from termhouse.base.spelling import same_spelling, term_key
from termhouse.folder.concepts import FORBIDDEN, NOTE, PREFERRED, Concept, Term, id_from, set_text
from termhouse.folder.stores.batch import ACCEPT, FORBID, Batch, Decision

_Side = tuple[str, str]
_State = dict[str, tuple[str, str]]
_UNDECIDED = ("unreviewed", "")


def from_version_1(connection: sqlite3.Connection) -> None:
    log = connection.execute("select * from decision_log order by decision_id").fetchall()
    batches = {batch: list(rows) for batch, rows in groupby(log, key=lambda row: row["batch"])}
    undoings = _undoings(batches)
    connection.executemany("update batches set undoes = ? where batch = ?", [pair[::-1] for pair in undoings.items()])
    for batch, rows in batches.items():
        if batch not in undoings:
            _mark_forbidden(connection, rows)
    _carry_forbidden_forward(connection, set(undoings))
    make_concepts(connection)


def _undoings(batches: dict[int, list[sqlite3.Row]]) -> dict[int, int]:
    """A batch that puts every pair of the one before back as it was took that one back."""
    state: _State = {}
    in_force: list[tuple[int, _State]] = []
    undoings = {}
    for batch, rows in batches.items():
        after = {row["pair_key"]: (row["status"], row["note"]) for row in rows}
        if in_force and in_force[-1][1] == after and any(state[key] != value for key, value in after.items()):
            undoings[batch] = in_force.pop()[0]
        else:
            in_force.append((batch, {key: state.get(key, _UNDECIDED) for key in after}))
        state |= after
    return undoings


def _sides(row: sqlite3.Row) -> tuple[_Side, _Side]:
    return (row["source_lang"], row["source"]), (row["target_lang"], row["target"])


def _mark_forbidden(connection: sqlite3.Connection, rows: list[sqlite3.Row]) -> None:
    """A termbase gives a forbidden term beside an accepted one, in one batch. A sheet's rejections stand alone."""
    accepted = {side for row in rows if row["status"] == "accepted" for side in _sides(row)}
    accepted_keys = {row["pair_key"] for row in rows if row["status"] == "accepted"}
    rejected = [row for row in rows if row["status"] == "rejected"]
    beside_accepted = [row for row in rejected if len(accepted.intersection(_sides(row))) == 1]
    is_correction = [row["status"] for row in rows] == ["rejected", "accepted"]
    if is_correction or 2 * len(beside_accepted) < len(rejected):
        return
    for row in beside_accepted:
        allowed, forbidden = sorted(_sides(row), key=lambda side: side not in accepted)
        # A variant in case had the key of the accepted spelling, and the later of the two hid the other.
        key = row["pair_key"] + f"\t{row['decision_id']}" * (row["pair_key"] in accepted_keys)
        connection.execute(
            "update decision_log set verdict = ?, pair_key = ?, source_lang = ?, source = ?, target_lang = ?,"
            " target = ? where decision_id = ?",
            (FORBID, key, *allowed, *forbidden, row["decision_id"]),
        )


def _carry_forbidden_forward(connection: sqlite3.Connection, undoings: set[int]) -> None:
    """A later note on a forbidden pair, or an undoing that brought it back, is no new rejection."""
    forbidden: dict[str, sqlite3.Row] = {}
    statuses: dict[str, str] = {}
    for row in connection.execute("select * from decision_log order by decision_id").fetchall():
        key = row["pair_key"]
        if row["verdict"] == FORBID:
            forbidden[key] = row
        elif (
            key in forbidden
            and row["status"] == "rejected"
            and (row["batch"] in undoings or statuses[key] == "rejected")
        ):
            allowed, banned = _sides(forbidden[key])
            connection.execute(
                "update decision_log set verdict = ?, source_lang = ?, source = ?, target_lang = ?, target = ?"
                " where decision_id = ?",
                (FORBID, *allowed, *banned, row["decision_id"]),
            )
        statuses[key] = row["status"]


def make_concepts(connection: sqlite3.Connection) -> None:
    """A concept for each accepted pair, since two translations may be two senses. Forbidden terms join them."""
    standing = connection.execute("select * from standing_decisions order by verdict, decision_id").fetchall()
    concepts: dict[str, tuple[int, Concept]] = {}
    holding: dict[tuple[str, str, str], Concept] = {}
    for row in standing:
        decision, (source, target) = Decision.of(row), _sides(row)
        home = holding.get((source[0], term_key(source[1]), target[0]))
        if decision.verdict == FORBID and home:
            if not any(term.lang == target[0] and same_spelling(term.text, target[1]) for term in home.terms):
                home.terms.append(Term(*target, FORBIDDEN))
        elif decision.verdict in (ACCEPT, FORBID):
            usages = (PREFERRED, PREFERRED) if decision.verdict == ACCEPT else ("proposed", FORBIDDEN)
            concept = Concept(id_from(source, target), [Term(*source, usages[0]), Term(*target, usages[1])])
            set_text(concept.terms[1].fields, NOTE, decision.note)
            concepts[concept.id] = row["batch"], concept
            for one, other in ((source, target), (target, source)):
                holding.setdefault((one[0], term_key(one[1]), other[0]), concept)
    for batch, concept in concepts.values():
        Batch(connection, batch, "").save(concept.id, concept)
