"""The rules of a check, for one language pair."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from termhouse.checking.entries import NOUN, VERB, Entry
from termhouse.checking.renderings import Rendering
from termhouse.checking.results import CHANGED_NAME, FORBIDDEN_TERM, INCONSISTENT, MISSING, Finding, Span
from termhouse.checking.spotting import Spotter, is_within
from termhouse.checking.wording import Owners, Wording
from termhouse.checking.words import Analyser, Text

_QUOTES = "\"'“”„‘’«»"


class Segment(NamedTuple):
    """`number` is its place in the whole job."""

    number: int
    file: str
    position: int
    line: int
    source: str
    target: str


class Use(NamedTuple):
    """A term in a source text: its first and last word, and an entry for each of its senses."""

    first: int
    last: int
    senses: list[Entry]

    @property
    def allowed(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(text for sense in self.senses for text in sense.allowed))


class _Choice(NamedTuple):
    segment: Segment
    source_span: Span
    target_span: Span


@dataclass
class Job:
    """What a check has met so far: findings by segment number, and which synonyms stood for each term."""

    findings: list[tuple[int, Finding]] = field(default_factory=list)
    uses: int = 0
    counts: defaultdict[Entry, Counter[tuple[str, ...]]] = field(default_factory=lambda: defaultdict(Counter))
    firsts: dict[tuple[Entry, tuple[str, ...]], _Choice] = field(default_factory=dict)


class Checker:
    def __init__(self, entries: Sequence[Entry], source: Analyser, target: Analyser) -> None:
        self._source, self._target = source, target
        self.pair = f"{source.language.code}-{target.language.code}"
        self._sources: Spotter[Entry] = Spotter(source.language.is_unspaced)
        with_source = [entry for entry in entries if entry.source]
        for entry, term in zip(with_source, source.read([entry.source for entry in with_source]), strict=True):
            self._sources.add(term, entry)
        texts = list(dict.fromkeys(text for entry in entries for text in entry.allowed + entry.forbidden))
        self._terms = dict(zip(texts, target.read(texts), strict=True))
        self._renderings = {text: Rendering(term, target) for text, term in self._terms.items()}
        self._targets: Spotter[str] = Spotter(target.language.is_unspaced)
        for text, term in self._terms.items():
            self._targets.add(term, text)
        self._banned = {text: entry for entry in entries if not entry.source for text in entry.forbidden}

    def uses_in(self, text: str) -> list[tuple[Span, Use]]:
        source = self._source.read([text])[0]
        return [(source.span(use.first, use.last), use) for use in self._uses(source)]

    def check(self, segments: Sequence[Segment], job: Job, wording: Wording | None) -> None:
        sources = self._source.read([segment.source for segment in segments])
        met = [(segment, source, self._uses(source)) for segment, source in zip(segments, sources, strict=True)]
        met = [row for row in met if row[2] or self._banned]
        targets = self._target.read([segment.target for segment, _, _ in met])
        for (segment, source, uses), target in zip(met, targets, strict=True):
            job.uses += len(uses)
            found = self._findings(segment, source, target, uses, job, wording)
            job.findings += [(segment.number, finding) for finding in found]

    def inconsistencies(self, job: Job) -> Iterator[tuple[int, Finding]]:
        """One for each synonym that the job uses beside its usual one, where it first stands."""
        for entry, counts in job.counts.items():
            usual = max(entry.allowed, key=lambda text: sum(n for texts, n in counts.items() if text in texts))
            others = {texts[0]: job.firsts[entry, texts] for texts in reversed(counts) if usual not in texts}
            for segment, *spans in others.values():
                yield segment.number, self._finding(segment, entry.source, INCONSISTENT, (usual,), *spans)

    def _uses(self, source: Text) -> list[Use]:
        """The longest term wins the words that it shares with another."""
        taken: set[int] = set()
        uses = []
        for first, last, entries in sorted(self._sources.spot(source), key=lambda found: found[0] - found[1]):
            words = range(first, last + 1)
            if not taken.isdisjoint(words):
                continue
            written = source.raw[slice(*source.span(first, last))]
            senses = [entry for entry in entries if _is_same_case(entry, written, source.raw)]
            if senses := [entry for entry in senses if self._is_same_class(entry, source, first, last)]:
                taken.update(words)
                if demanding := [entry for entry in senses if entry.demands]:
                    demanding.sort(key=lambda entry: entry.source.lower() != written.lower())
                    uses.append(Use(first, last, demanding))
        return sorted(uses, key=lambda use: use.first)

    def _is_same_class(self, entry: Entry, source: Text, first: int, last: int) -> bool:
        """A noun's entry is not demanded of the verb, nor a verb's of the noun."""
        tag = source.words[first].form.tag
        if entry.is_name or not self._source.tells_verbs:
            return True
        if entry.word_class == VERB:
            # With a capital inside a sentence, it names a menu or a button.
            return not _has_odd_capital(source, first) and (first < last or tag not in ("NOUN", "PROPN"))
        # A tagger cannot tell what the first word is in a label such as `Print Range`, so it takes an article to say.
        following = source.words[first + 1].form.tag if first + 1 < len(source.words) else ""
        is_label = following in ("NOUN", "PROPN") and source.raw[source.starts[first + 1]].isupper()
        is_verb = tag == "VERB" and (following == "DET" or (first == last and not is_label))
        return not (is_verb and (entry.word_class or self._class_by_translations(entry)) == NOUN)

    def _class_by_translations(self, entry: Entry) -> str:
        """For a termbase that gives no part of speech."""
        terms = [self._terms[text] for text in entry.allowed or entry.forbidden]
        if entry.source.islower() and all(term.raw[:1].isupper() for term in terms):
            return NOUN
        has_verb = any(word.form.tag == "VERB" for term in terms for word in term.words)
        return NOUN if self._target.tells_verbs and not has_verb else ""

    def _findings(
        self, segment: Segment, source: Text, target: Text, uses: list[Use], job: Job, wording: Wording | None
    ) -> Iterator[Finding]:
        by_term = {use.senses[0].source: use for use in reversed(uses)}
        uses = sorted(by_term.values(), key=lambda use: use.first)
        rendered = [self._rendered(use, target) for use in uses]
        has_bans = self._banned or any(sense.forbidden for use in uses for sense in use.senses)
        written = self._written(target, uses) if has_bans else {}
        owners: Owners = {}
        for use, spans in zip(uses, rendered, strict=True):
            entry, span = use.senses[0], source.span(use.first, use.last)
            banned = dict.fromkeys(written[text] for sense in use.senses for text in sense.forbidden if text in written)
            for place in banned:
                yield self._finding(segment, entry.source, FORBIDDEN_TERM, use.allowed, span, place)
            if spans:
                _note_choice(job, use, spans, segment, span)
            elif use.allowed and not banned and not _is_cited(use, source, target):
                others = [place for found in rendered for place in found.values()]
                owners = wording.owners(source, target) if wording and not owners else owners
                instead = wording.find(owners, use.first, use.last, target, others) if wording else None
                kind = CHANGED_NAME if entry.is_name else MISSING
                yield self._finding(segment, entry.source, kind, use.allowed, span, instead)
        for text, place in written.items():
            if text in self._banned:
                yield self._finding(segment, text, FORBIDDEN_TERM, self._banned[text].allowed, None, place)

    def _rendered(self, use: Use, target: Text) -> dict[str, Span]:
        found = {}
        for sense in use.senses:
            is_verb = sense.word_class == VERB
            for text in sense.allowed:
                rendering = self._renderings[text]
                if span := rendering.find_unchanged(target) if sense.is_name else rendering.find(target, is_verb):
                    found[text] = span
        return found

    def _written(self, target: Text, uses: list[Use]) -> dict[str, Span]:
        """The terms that stand in a translation, but for those inside one that its source calls for."""
        allowed = {text for use in uses for text in use.allowed}
        spotted = [(target.span(first, last), texts) for first, last, texts in self._targets.spot(target)]
        excused = [span for span, texts in spotted if not allowed.isdisjoint(texts)]
        found: dict[str, Span] = {}
        for span, texts in spotted:
            # A forbidden spelling may have the lemmas of the right one, as `e mail` has those of `e-mail`.
            spelling = target.raw[slice(*span)]
            is_exact = spelling in texts and spelling not in allowed
            longer = [other for other in excused if other != span or not is_exact or _is_capital_of(spelling, allowed)]
            if not is_within(span, longer):
                found = dict.fromkeys([spelling] if is_exact else texts, span) | found
        return found

    def _finding(
        self,
        segment: Segment,
        term: str,
        kind: str,
        expected: tuple[str, ...],
        source: Span | None,
        target: Span | None,
    ) -> Finding:
        found = segment.target[slice(*target)] if target else ""
        rest = segment.source, segment.target, self.pair, segment.line
        return Finding(segment.file, segment.position, term, kind, expected, found, *rest, source, target)


def _has_odd_capital(text: Text, place: int) -> bool:
    """One that neither the start of a sentence nor the style of a heading explains."""
    follows_word = place > 0 and text.words[place - 1].form.role != "break"
    if not (follows_word and text.raw[text.starts[place]].isupper()):
        return False
    starts = (start for start, word in zip(text.starts, text.words, strict=True) if word.form.role == "content")
    return any(text.raw[start].islower() for start in starts)


def _is_cited(use: Use, source: Text, target: Text) -> bool:
    """Whether a common word stands as a name, a keyword or a parameter, which the translator has rightly copied."""
    start, end = source.span(use.first, use.last)
    written, before, after = source.raw[start:end], source.raw[start - 1 : start], source.raw[end : end + 1]
    if source.raw == target.raw or written not in target.raw:
        return False
    is_quoted = bool(before and after) and before in _QUOTES and after in _QUOTES
    is_named = use.senses[0].source.islower() and _has_odd_capital(source, use.first)
    is_set_apart = is_quoted or is_named or (start == 0 and after == ":" and end + 1 < len(source.raw))
    return is_set_apart and bool(re.search(rf"(?<![A-Za-z]){re.escape(written)}(?![A-Za-z])", target.raw))


def _is_capital_of(spelling: str, allowed: set[str]) -> bool:
    return spelling[:1].lower() + spelling[1:] in allowed


def _is_same_case(entry: Entry, written: str, text: str) -> bool:
    """`IT` is not `it`, the name `Writer` is no `writer`, and `DATE` among small letters is a keyword."""
    if entry.source.isupper() or (entry.is_name and not entry.source.islower()):
        return written.isupper() if text.isupper() else written[:2] == entry.source[:2]
    return not (written.isupper() and len(written) > 1) or text.isupper()


def _note_choice(job: Job, use: Use, spans: dict[str, Span], segment: Segment, source_span: Span) -> None:
    """Only synonyms can be inconsistent: two senses of a word are meant to differ."""
    fitting = [sense for sense in use.senses if any(text in spans for text in sense.allowed)]
    if len(fitting) == 1 and len(fitting[0].allowed) > 1:
        texts = tuple(text for text in fitting[0].allowed if text in spans)
        job.counts[fitting[0]][texts] += 1
        job.firsts.setdefault((fitting[0], texts), _Choice(segment, source_span, spans[texts[0]]))
