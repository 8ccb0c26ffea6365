"""The lists that a reviewer works through: concepts or pairs, with what is needed to judge them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

from termhouse.base.spelling import term_key
from termhouse.errors import TermhouseError, suggestion
from termhouse.folder.concepts import ADMITTED, FORBIDDEN, NAME, PROPOSED, Concept
from termhouse.folder.stores.batch import ACCEPT, DISMISS, FORBID, KEEP, REJECT, VERDICTS
from termhouse.folder.stores.decisions import Decisions
from termhouse.query import termbase
from termhouse.query.export import SORTS, selection_sql
from termhouse.query.finder import Finder
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.lookup import examples_of
from termhouse.query.paging import ordering
from termhouse.query.results import Example, Selection

Record = dict[str, Any]
STATUSES = {
    "unreviewed": [""],
    "any": ["", *VERDICTS],
    "accepted": [ACCEPT, KEEP],
    "rejected": [FORBID, REJECT],
    "dismissed": [DISMISS],
}
_CANDIDATES, _EXAMPLES, _RECENT = 6, 3, 50
# A file of an earlier Termhouse has a status and no verdict.
_VERDICT_OF = {"accepted": ACCEPT, "rejected": REJECT}
_USAGE_OF = {ACCEPT: ADMITTED, KEEP: ADMITTED, FORBID: FORBIDDEN}


class Ref(NamedTuple):
    """What a row is known by. Review can give a concept another id, and so its leading terms count too."""

    concept: str
    source: str
    target: str


@dataclass
class Row:
    """`sources` and `targets` are terms with their usage, the leading one first. `by` gave the verdict."""

    concept: str
    sources: list[Record]
    targets: list[Record]
    verdict: str = ""
    definition: str = ""
    note: str = ""
    by: str = ""
    score: float | None = None
    uses: int | None = None
    candidates: list[Record] = field(default_factory=list)

    @property
    def source(self) -> str:
        return str(self.sources[0]["text"])

    @property
    def target(self) -> str:
        return str(self.targets[0]["text"])


class Desk:
    """The termbase's concepts, or with `by_concept` false the pairs of a selection, whatever their status."""

    def __init__(self, file: LexiconFile, pair: str, by_concept: bool, selection: Selection) -> None:
        self._file, self._route, self._selection = file, file.route(pair), selection
        self._by_concept = by_concept
        self._languages = {"source_lang": self._route.source_lang, "target_lang": self._route.target_lang}
        if by_concept:
            file.check_format("review concepts")

    def next_rows(self, status: str, held: Sequence[Ref], most: int) -> list[Row]:
        """The first rows with this status, other than those that the reviewer holds."""
        if status not in STATUSES:
            raise TermhouseError(f'"{status}" is not a status.{suggestion(status, STATUSES)}')
        found: list[Ref] = []
        termbase.put_texts(self._file, "asked_rows", Ref._fields, held)
        for listing in self._listings(STATUSES[status]):
            wanted = {"chosen_pairs": listing, "verdicts": STATUSES[status], "most": most - len(found)}
            found += map(Ref._make, self._file.query("desk/next_rows", **wanted))
        return self.rows(found)

    def rows(self, refs: Sequence[Ref]) -> list[Row]:
        """Each row as it stands now."""
        if not refs:
            return []
        concepts = self._concepts_around(refs)
        rows = [self._row(ref, concepts) for ref in refs]
        self._describe(rows)
        return rows

    def progress(self) -> Record:
        """`recent` says for each of the last fifty rows that anyone reviewed, the latest last, if it was a term."""
        counts = "select count(*) filter (verdict != ''), count(*) filter (verdict = '') from"
        parts = [self._file.rows(f"{counts} ({listing})").rows[0] for listing in self._listings(STATUSES["any"])]
        reviewed, left = map(sum, zip(*parts, strict=True))
        return {"reviewed": reviewed, "left": left, "recent": self._recent()}

    def _listings(self, verdicts: list[str]) -> list[str]:
        file, selection = self._file, self._selection
        if self._by_concept:
            is_usual = selection.sort == Selection().sort
            order = "term_chance desc nulls last" if is_usual else ordering(selection.sort, SORTS)
            context = {"selection": selection, "pairs": self._route.source_pairs, "order": order}
            return [file.templates.query("desk/concepts", **self._languages, **context)] * self._has_terms
        # A selection has either the rejected pairs or the others.
        statuses = [None] * (verdicts != STATUSES["rejected"]) + ["rejected"] * (REJECT in verdicts)
        chosen = [selection_sql(file, self._route, replace(selection, status=status), False) for status in statuses]
        return [file.templates.query("desk/pairs", chosen_pairs=query) for query in chosen]

    @cached_property
    def _has_terms(self) -> bool:
        """Makes `desk_terms`, since `termbase` is too costly a view to ask twice."""
        if self._file.has_termbase:
            self._file.use_live_concepts()
            query = self._file.templates.query("desk/terms", **self._languages)
            self._file.connection.execute(f"create or replace temp table desk_terms as {query}")
        return self._file.has_termbase

    def _concepts_around(self, refs: Sequence[Ref]) -> dict[str, Row]:
        if not self._has_terms:
            return {}
        termbase.put_texts(self._file, "asked_rows", Ref._fields, refs)
        terms: dict[str, list[Record]] = {}
        for term in self._file.query("desk/terms_around").records():
            terms.setdefault(term["concept_id"], []).append(term)
        records = dict(self._file.rows("select concept_id, record from reviewed_terms where record is not null").rows)
        return {
            concept_id: self._concept_row(
                own, Concept.from_json(records[concept_id]) if concept_id in records else None
            )
            for concept_id, own in terms.items()
        }

    def _concept_row(self, terms: list[Record], stored: Concept | None) -> Row:
        sources, targets = ([term for term in terms if term["lang"] == lang] for lang in self._languages.values())
        leading = sources[0]["usage"], targets[0]["usage"]
        accepted = KEEP if targets[0]["kind"] == NAME else ACCEPT
        verdict = terms[0]["refusal"] or (FORBID if FORBIDDEN in leading else "" if PROPOSED in leading else accepted)
        sources, targets = ([{"text": t["term"], "usage": t["usage"]} for t in side] for side in (sources, targets))
        definition = (stored and stored.definition) or terms[0]["definition"] or ""
        return Row(terms[0]["concept_id"], sources, targets, verdict, definition, stored.note if stored else "")

    def _row(self, ref: Ref, concepts: dict[str, Row]) -> Row:
        source, target = term_key(ref.source), term_key(ref.target)

        def holds_pair(row: Row) -> bool:
            return any(term_key(term["text"]) == source for term in row.sources) and any(
                term_key(term["text"]) == target for term in row.targets
            )

        named = concepts.get(ref.concept)
        home = named if named and holds_pair(named) else next(filter(holds_pair, concepts.values()), named)
        if home and self._by_concept:
            return replace(home)
        sources, targets = ([{"text": text, "usage": PROPOSED}] for text in (ref.source, ref.target))
        row = Row("", sources, targets)
        return replace(row, definition=home.definition, note=home.note) if home else row

    def _describe(self, rows: list[Row]) -> None:
        file, route, method = self._file, self._route, self._selection.method
        ids = self._phrases([(row.source, row.target) for row in rows])
        sources = {row.source: ids.get((route.source_lang, row.source)) for row in rows}
        known = [source_id for source_id in sources.values() if source_id is not None]
        uses = dict(file.query("uses_of", pairs=route.source_pairs, phrase_ids=known).rows)
        mined = file.query("ranked", method=method, target_lang=route.target_lang, source_ids=known or [0]).records()
        ranked = {source_id: list(own) for source_id, own in groupby(mined, lambda entry: entry["source_id"])}
        asked = {"texts": list(sources), "source_ids": list(sources.values()), "has_verdicts": file.has_termbase}
        decided: dict[str, list[Record]] = {}
        for decision in file.query("verdicts_on", **asked, **self._languages).records():
            decided.setdefault(decision["text"], []).append(decision)
        reviewers = dict(file.rows("select decision_id, reviewer from decisions where reviewer != ''").rows)
        for row in rows:
            target_id, decisions = ids.get((route.target_lang, row.target)), decided.get(row.source, [])
            row.uses = uses.get(sources[row.source])
            if own := _decision_on(decisions, row.target, target_id):
                row.note, row.by = row.note or own["note"], reviewers.get(own["decision_id"], "")
                if not row.concept:
                    row.verdict = own["verdict"] or _VERDICT_OF.get(own["status"], "")
                    row.targets[0]["usage"] = _USAGE_OF.get(row.verdict, PROPOSED)
            for entry in ranked.get(sources[row.source], []):
                if entry["target_id"] == target_id:
                    row.score = entry["score"]
                verdict = _decision_on(decisions, entry["target"], entry["target_id"])
                if len(row.candidates) < _CANDIDATES and not (verdict and verdict["status"] == "rejected"):
                    row.candidates.append({"text": entry["target"], "score": entry["score"]})

    def examples(self, pairs: Sequence[tuple[str, str]]) -> list[list[Example]]:
        """Those that the refresh chose. A pair that was not mined, or was found through a pivot, has none."""
        route = self._route
        if not route.direct or "examples" not in self._file.facts["tables"]:
            return [[] for _ in pairs]
        ids = self._phrases(pairs)
        asked = [(ids.get((route.source_lang, one), 0), ids.get((route.target_lang, other), 0)) for one, other in pairs]
        found = examples_of(Finder(self._file, route, "combined"), route.source_lang, asked, _EXAMPLES)
        return [found.get(pair, []) for pair in asked]

    def _phrases(self, pairs: Sequence[tuple[str, str]]) -> dict[termbase.Side, int]:
        sides = {side for pair in pairs for side in zip(self._languages.values(), pair, strict=True)}
        return termbase.phrases(self._file, sides)

    def _recent(self) -> list[bool]:
        languages = set(self._languages.values())
        decisions = [
            decision
            for decision in reversed(Decisions(self._file.folder).standing())
            if decision["verdict"]
            and set(map(self._file.known, (decision["source_lang"], decision["target_lang"]))) == languages
        ]
        # An action on a concept decides several pairs, and several actions may be on one concept.
        actions = [list(own) for _, own in groupby(decisions, lambda decision: decision["batch"])]
        is_term: dict[str, bool] = {}
        for action in actions:
            source = action[-1]["source"]
            if len(is_term) < _RECENT or source in is_term:
                is_term[source] = is_term.get(source) or any(d["verdict"] in (ACCEPT, KEEP, FORBID) for d in action)
        return list(is_term.values())[::-1]


def as_records(rows: Sequence[Row]) -> list[Record]:
    return [asdict(row) for row in rows]


def _decision_on(decisions: list[Record], target: str, target_id: int | None) -> Record | None:
    """The latest on this translation, or else the dismissal of the whole term."""
    key = term_key(target)
    own = [d for d in decisions if (target_id and d["target_id"] == target_id) or term_key(d["target"]) == key]
    return next(reversed(own or [d for d in decisions if not d["target"]]), None)
