"""What the Python API hands back."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Example:
    """A pair of texts. A span is the start and end of the term in its text, counted in characters."""

    source_text: str
    target_text: str
    source_span: tuple[int, int] | None
    target_span: tuple[int, int] | None
    corpus: str
    file: str
    position: int


@dataclass(frozen=True)
class PivotLink:
    """A pivot phrase that joins a pair: `examples` show source with pivot, then pivot with target."""

    lang: str
    text: str
    examples: list[Example] = field(default_factory=list)


@dataclass
class Translation:
    """`rank` is None for a pair that a reviewer added. `share` is its share of the source's translated uses."""

    target: str
    score: float
    rank: int | None = None
    segments: int | None = None
    share: float | None = None
    via: str | None = None
    status: str = "unreviewed"
    note: str = ""
    target_id: int | None = None
    examples: list[Example] = field(default_factory=list)
    links: list[PivotLink] = field(default_factory=list)
    verdict: str = ""


@dataclass(frozen=True)
class Sense:
    """A word's translation in one context, such as `nuclear [NOUN]`. Its fields are as in the `senses` view."""

    target: str
    source_context: str
    target_context: str
    score: float
    frequency: int


@dataclass
class Lookup:
    """The answer for one text. `source` is the form that the term is listed under.

    With no translations, `seen` tells a phrase that the corpus has from one that it lacks; `examples` then
    shows where it was seen, and `suggestions` lists near spellings. `senses` says which translation goes with
    which context, once the method `contexts` is built.
    """

    text: str
    source: str | None = None
    translations: list[Translation] = field(default_factory=list)
    seen: bool = False
    suggestions: list[str] = field(default_factory=list)
    examples: list[Example] = field(default_factory=list)
    source_id: int | None = None
    senses: list[Sense] = field(default_factory=list)


@dataclass(frozen=True)
class Rows:
    """The result of a query. Iterating gives its rows as tuples.

    For a page of a listing, `total` counts the rows of all pages. A query under `Limits` has none if it was cut short.
    """

    columns: list[str]
    rows: list[tuple[Any, ...]]
    total: int | None = field(default=None, compare=False)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]


@dataclass(frozen=True)
class Extraction(Rows):
    """The terms of a document in `lang`: term, term_chance, frequency, example, kind and an abbreviation's full_form.

    With a `target_lang` each also has a translation, its origin (termbase, memory or new), its score, any forbidden
    translations, and the memory's source_example and target_example.
    """

    lang: str = ""
    target_lang: str | None = None


@dataclass(frozen=True, kw_only=True)
class Selection:
    """Which entries to take: the glossary or, with `all`, every ranked candidate; rejected ones only by `status`.

    Frequency, length in words and corpus are those of the source term. `search` is found in either side.
    `sort` is term_chance, termhood, source, target, score, frequency or segments; a minus before it puts the highest
    first.
    """

    all: bool = False
    method: str = "combined"
    min_score: float = 0.0
    min_frequency: int = 0
    min_words: int = 0
    max_words: int | None = None
    status: str | None = None
    corpus: str | None = None
    search: str | None = None
    max_score: float | None = None
    max_rank: int | None = None
    sort: str = "-term_chance"


@dataclass(frozen=True, kw_only=True)
class Limits:
    """What a query from someone else may take. Under limits it can only read the lexicon."""

    seconds: float = 20
    rows: int = 10_000
    megabytes: int = 1_000


@dataclass(frozen=True)
class Contents:
    """What the published file holds. `pairs` gives each pair's pivot languages, the largest corpus's pair first.

    `methods` gives each pair's built methods, the default first.
    """

    refresh_id: int
    pairs: dict[str, list[str]]
    methods: dict[str, list[str]]
    corpora: list[str]
    has_termbase: bool = True


@dataclass(frozen=True)
class Evaluation:
    """How the methods fare against a gold list.

    `metrics` has method, subset, metric, k, value, low, high and n. `errors` has a row for each method and source
    that is not right first time: answer, expected, error_type (I, II, III, other or unanswered), right_rank,
    cosine and frequency.
    """

    name: str
    metrics: Rows
    errors: Rows


@dataclass(frozen=True)
class Tuning:
    """The weights of `cta` that did best on one half of a gold list. They add up to 1, as do the current ones here.

    `trials` has alpha, metric, k, value, low, high and n; every metric but `fitted_mrr` is from the other half.
    """

    alpha: float
    beta: float
    current_alpha: float
    trials: Rows
