"""The JSON that a browser posts, checked field by field."""

from __future__ import annotations

import json
import re
from typing import Any

from termhouse import Selection
from termhouse.base.spelling import tidy
from termhouse.query.desk import Ref
from termhouse.review.actions import Action

_SCOPES: dict[str, dict[str, Any]] = {
    "termbase": {},
    "glossary": {},
    "best": {"all": True, "max_rank": 1},
    "all": {"all": True},
}


class BadRequestError(Exception):
    """No page of ours would have sent it."""


class Asked:
    """A field that is absent or null counts as empty."""

    def __init__(self, fields: object) -> None:
        if not isinstance(fields, dict):
            raise BadRequestError("A request must be a JSON object.")
        self._fields: dict[str, Any] = fields

    @classmethod
    def parse(cls, body: bytes) -> Asked:
        try:
            return cls(json.loads(body))
        except (ValueError, RecursionError):
            raise BadRequestError("The request is not JSON.") from None

    def text(self, name: str) -> str:
        return self.optional_text(name) or ""

    def optional_text(self, name: str) -> str | None:
        found = self._field(name, str, None)
        return None if found is None else re.sub("[\0\ud800-\udfff]", " ", found)

    def whole(self, name: str) -> int:
        return min(max(int(self._field(name, int, 0)), 0), 2**31)

    def flag(self, name: str) -> bool:
        return bool(self._field(name, bool, False))

    def refs(self, name: str) -> list[Ref]:
        rows = [_terms(name, row) for row in self._field(name, list, [])]
        if any(len(row) != len(Ref._fields) for row in rows):
            raise BadRequestError(f"Each of `{name}` must be a concept, a source and a target.")
        return [Ref(*row) for row in rows]

    def selection(self) -> Selection:
        if (scope := self.text("scope") or "glossary") not in _SCOPES:
            raise BadRequestError(f"`scope` must be one of {', '.join(_SCOPES)}.")
        usual, length = Selection(), self.text("length")
        return Selection(
            search=tidy(self.text("search")) or None,
            sort=self.text("sort") or usual.sort,
            method=(scope != "termbase" and self.text("method")) or usual.method,
            corpus=self.text("corpus") or None,
            min_frequency=self.whole("uses"),
            min_words=2 if length == "multiword" else 0,
            max_words=1 if length == "word" else None,
            min_score=self.whole("least") / 100,
            max_score=self.whole("greatest") / 100 if 0 < self.whole("greatest") < 100 else None,
            **_SCOPES[scope],
        )

    def actions(self) -> list[Action]:
        return [Asked(fields)._action() for fields in self._field("actions", list, [])]

    def _action(self) -> Action:
        sources, targets, replaced = (_terms(n, self._field(n, list, [])) for n in ("sources", "targets", "replaced"))
        if not (self.text("id") and sources and targets and len(replaced) in (0, 2)):
            raise BadRequestError("An action needs an id, sources and targets, and can replace only one pair.")
        return Action(
            id=self.text("id"),
            do=self.text("do"),
            pair=self.text("pair"),
            sources=sources,
            targets=targets,
            concept=self.text("concept"),
            reviewer=tidy(self.text("reviewer")),
            preferred=self.flag("preferred"),
            replaced=replaced,
            definition=self.optional_text("definition"),
            note=self.optional_text("note"),
            others=tuple(self.refs("others")),
            undoes=self.text("undoes"),
            batch=self.whole("batch"),
            again=self.flag("again"),
        )

    def _field(self, name: str, kind: type, empty: Any) -> Any:
        found = self._fields.get(name)
        if found is not None and not isinstance(found, kind):
            raise BadRequestError(f"`{name}` must be of the type {kind.__name__}.")
        return empty if found is None else found


def _terms(name: str, texts: object) -> tuple[str, ...]:
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise BadRequestError(f"`{name}` must hold texts.")
    return tuple(map(tidy, texts))
