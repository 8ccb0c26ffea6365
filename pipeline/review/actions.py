"""What a reviewer can do to a row of the desk. Each action is one batch, however many pairs it decides."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import product

from termhouse.errors import TermhouseError
from termhouse.folder.concepts import NOTE, PROPOSED, Concept, Term, set_text
from termhouse.folder.stores.batch import ACCEPT, DISMISS, FORBID, KEEP, REJECT, Decision
from termhouse.languages.codes import Languages
from termhouse.review import reshaping, verdicts
from termhouse.review.editor import Editor

Pair = tuple[str, str]


@dataclass(frozen=True, kw_only=True)
class Action:
    """`sources` and `targets` are the terms that the reviewer saw, the leading ones first.

    `replaced` is the leading pair before a correction, and `others` are the (concept, source, target) to merge in.
    An undoing names the `id` of an earlier action, and its `batch` if that is known. `again` is set on an action
    that may have been stored already.
    """

    id: str
    do: str
    pair: str
    sources: tuple[str, ...]
    targets: tuple[str, ...]
    concept: str = ""
    reviewer: str = ""
    preferred: bool = False
    replaced: tuple[str, ...] = ()
    definition: str | None = None
    note: str | None = None
    others: tuple[tuple[str, ...], ...] = ()
    undoes: str = ""
    batch: int = 0
    again: bool = False

    @property
    def pairs(self) -> list[Pair]:
        """Every pair that it can touch."""
        return [
            *product(self.sources + self.replaced[:1], self.targets + self.replaced[1:]),
            *((source, target) for _, source, target in self.others),
        ]

    @property
    def concepts(self) -> list[str]:
        return [concept for concept in (self.concept, *(other[0] for other in self.others)) if concept]


class Acting:
    def __init__(self, editor: Editor, languages: Languages, action: Action) -> None:
        self._editor, self._languages, self._action = editor, languages, action
        self._sources, self._targets = action.sources, action.targets
        self._leading = action.sources[0], action.targets[0]

    def run(self) -> None:
        ways: dict[str, Callable[[], object]] = {
            ACCEPT: self._accept,
            FORBID: lambda: self._decide(self._leading, FORBID, self._named()),
            REJECT: lambda: self._refuse(REJECT),
            DISMISS: lambda: self._refuse(DISMISS),
            KEEP: self._keep,
            "reopen": self._reopen,
            "add": lambda: self._decide(self._leading, ACCEPT, joins=False),
            "describe": self._describe,
            "merge": self._merge,
            "split": lambda: self._split(self._home(self._leading), self._leading[1]),
            "allow_others": lambda: self._settle(ACCEPT),
            "forbid_others": lambda: self._settle(FORBID),
            "tell_apart": self._tell_apart,
        }
        if self._action.do not in ways:
            raise TermhouseError(f'"{self._action.do}" is not something that a reviewer can do.')
        ways[self._action.do]()

    def _accept(self) -> None:
        editor, (source, target) = self._editor, self._leading
        replaced = self._action.replaced or self._leading
        home = self._named() or (self._holder((replaced[0], replaced[1])) if self._action.replaced else None)
        note = self._standing((replaced[0], replaced[1])).note
        # Another spelling or inflection of a term takes its place, and is not a mistake of the miner's.
        wrong = [
            [old] * (editor.identity(lang, old) != editor.identity(lang, new))
            for lang, old, new in zip(self._languages, replaced, self._leading, strict=True)
        ]
        for pair in dict.fromkeys(
            [
                *product(wrong[0], (replaced[1], *self._targets[1:])),
                *product((replaced[0], *self._sources[1:]), wrong[1]),
            ]
        ):
            self._decide(pair, REJECT)
        self._withdraw(product(self._sources, self._targets), (REJECT, DISMISS))
        home = self._decide(self._leading, ACCEPT, home, preferred=self._action.preferred)
        for pair in [*product([source], self._targets[1:]), *product(self._sources[1:], [target])]:
            self._decide(pair, ACCEPT, home)
        for lang, texts in zip(self._languages, wrong, strict=True):
            if home and texts and (left := editor.spelled(home, lang, texts[0])) and left.usage == PROPOSED:
                editor.remove(home, left)
        if note and self._action.replaced:
            editor.batch.decide(Decision(*self._languages, source, target, None, note))

    def _refuse(self, verdict: str) -> None:
        pairs = list(product(self._sources, self._targets))
        home = self._named() or self._holder(self._leading)
        self._withdraw(pairs[1:], (ACCEPT, KEEP, FORBID))
        for pair in pairs:
            self._decide(pair, verdict)
        if home and home.origin != "import" and len(home.languages) < 2:
            # A note or definition would keep the source in the termbase, so it moves to the pair.
            if home.definition or home.note:
                note = "\n".join(filter(None, [home.note, home.definition]))
                self._editor.batch.decide(Decision(*self._languages, *self._leading, None, note))
            home.terms = []

    def _keep(self) -> None:
        home, name = self._named(), self._leading[0]
        self._withdraw(product(self._sources, self._targets), (ACCEPT,))
        self._decide((name, name), KEEP, home)
        # A pair that is listed on its own would otherwise stay to be reviewed.
        if not self._action.concept and self._editor.identity(self._languages[1], name) != self._editor.identity(
            self._languages[1], self._leading[1]
        ):
            self._decide(self._leading, REJECT)

    def _reopen(self) -> None:
        self._withdraw(product(self._sources, self._targets), (ACCEPT, KEEP, FORBID, REJECT, DISMISS))
        self._withdraw(product(self._sources, [""]), (DISMISS,))
        # An imported concept may be accepted without a verdict on any pair.
        if (home := self._named()) and home.origin == "import":
            for pair in product(self._sources, self._targets):
                self._decide(pair, "")

    def _describe(self) -> None:
        """The note goes on the concept for the termbase, and on the pair for look-ups and the glossary."""
        action, before = self._action, self._standing(self._leading)
        note = action.note
        if before.verdict in (REJECT, DISMISS):
            note = "\n".join(filter(None, [before.note if note is None else note, action.definition]))
        else:
            home = self._home(self._leading)
            reshaping.describe(home, action.definition, None, note)
            if (
                note is not None
                and before.note
                and (term := self._editor.find(home, self._languages[1], self._leading[1]))
            ):
                set_text(term.fields, NOTE, "")
        if note is not None and note != (before.note or ""):
            self._editor.batch.decide(Decision(*self._languages, *self._leading, None, note))

    def _merge(self) -> None:
        rows = [(self._action.concept, *self._leading), *self._action.others]
        homes = [self._existing(concept) or self._home((source, target)) for concept, source, target in rows]
        self._join(homes)

    def _join(self, homes: Iterable[Concept]) -> None:
        if len(distinct := {home.id: home for home in homes}) > 1:
            reshaping.merge(self._editor, list(distinct.values()))

    def _split(self, home: Concept, target: str) -> None:
        reshaping.split(self._editor, home, [(self._languages[1], target)])

    def _settle(self, verdict: str) -> None:
        """Prefer the first translation, and give the others one verdict, all in one concept."""
        others = list(product(self._sources[:1], self._targets[1:]))
        home = self._decide(self._leading, ACCEPT, joins=False, preferred=True)
        homes = [home, *filter(None, map(self._holder, others))] if home else []
        if verdict == ACCEPT:
            self._join(homes)
        for pair in others:
            self._decide(pair, verdict, home)
        # A sense whose only translation is now forbidden has nothing left to stand for.
        self._join(other for other in homes if other is home or len(other.languages) == 1)

    def _tell_apart(self) -> None:
        homes: list[Concept | None] = []
        for pair in product(self._sources[:1], self._targets):
            home = self._decide(pair, ACCEPT, joins=False)
            if home and any(home is other for other in homes) and len(home.terms_in(self._languages[1])) > 1:
                self._split(home, pair[1])
            homes.append(home)

    def _decide(self, pair: Pair, verdict: str, home: Concept | None = None, **how: bool) -> Concept | None:
        return verdicts.decide(self._editor, Decision(*self._languages, *pair, verdict), home, **how)

    def _withdraw(self, pairs: Iterable[Pair], old: tuple[str, ...]) -> None:
        for pair in pairs:
            if self._standing(pair).verdict in old:
                self._decide(pair, "")

    def _standing(self, pair: Pair) -> Decision:
        asked = Decision(*self._languages, *pair, None)
        return self._editor.batch.standing(asked) or asked

    def _existing(self, concept_id: str) -> Concept | None:
        concept = self._editor.get(concept_id) if concept_id else None
        return concept if concept and concept.terms else None

    def _named(self) -> Concept | None:
        """The row's concept, unless a refresh or a colleague has left it none of the row's terms."""
        concept = self._existing(self._action.concept)
        sides = {side for pair in self._action.pairs for side in zip(self._languages, pair, strict=True)}
        return concept if concept and any(self._editor.find(concept, *side) for side in sides) else None

    def _holder(self, pair: Pair) -> Concept | None:
        holding = self._editor.holding(self._languages[0], pair[0])
        return next((concept for concept in holding if self._editor.find(concept, self._languages[1], pair[1])), None)

    def _home(self, pair: Pair) -> Concept:
        named = self._named() if pair == self._leading else None
        terms = [Term(*side) for side in zip(self._languages, pair, strict=True)]
        return named or self._holder(pair) or self._editor.new(terms)
