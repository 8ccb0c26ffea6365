"""Subtitles in SRT or WebVTT, joined by time.

The libraries for these formats read WebVTT's notes and cue names as speech, so the cues are found here.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from termhouse.errors import TermhouseError
from termhouse.formats.readers.decoding import lines
from termhouse.formats.readers.inputs import Input
from termhouse.formats.readers.model import NoPairsError, ReadOptions, Unit
from termhouse.formats.readers.prose import joined

_TIME = r"(?:(\d{1,3}):)?(\d\d?):(\d\d?)(?:[,.:](\d{1,3}))?"
_TIMING = re.compile(rf"\s*+{_TIME}\s*+-->\s*+{_TIME}")
# Positions, voices, classes, the times of single words and phonetic guides.
_STYLE = re.compile(r"\{\\[^{}]*+\}|<rt>[^<]*+</rt>|</?(?:[cv]|lang|ruby)(?:[ .][^<>]*+)?>|<\d[\d:.]++>")
# Seconds by which two cues for the same words may differ at either end.
_SLACK = 1.0
_NEIGHBOURS = 15
_MOST_JOINED = 6


class Cue(NamedTuple):
    start: float
    end: float
    line: int
    text: str


_Group = tuple[list[Cue], list[Cue]]


def read_units(file: Input, options: ReadOptions) -> Iterator[Unit]:
    """One file is half of a pair."""
    raise NoPairsError(
        f"{file.label} holds one language only; add it with its translation, as in film.en.srt and film.fr.srt."
    )


def join_by_time(files: Sequence[Input], languages: tuple[str, ...], options: ReadOptions) -> Iterator[Unit]:
    """A unit for each run of cues that are shown together. One file may run a constant time behind the other."""
    first, second = (read_cues(file, code, options) for file, code in zip(files, languages, strict=True))
    if not first or not second:
        return
    shifts = dict.fromkeys([0.0, _likeliest_shift(first, second)])
    groups = max((_groups(first, second, shift) for shift in shifts), key=_cues_in_step)
    if 2 * _cues_in_step(groups) < min(len(first), len(second)):
        raise TermhouseError(
            f"{files[0].label} and {files[1].label} are not timed alike: fewer than half of their cues are shown "
            "together. Take subtitles for the same cut of the film, at the same frame rate."
        )
    for sources, targets in groups:
        texts = [joined([cue.text for cue in cues]) for cues in (sources, targets)]
        if sources and targets and not _is_in_step(sources, targets):
            texts[1] = ""
        yield Unit((sources or targets)[0].line, languages, texts)


def read_cues(file: Input, language: str, options: ReadOptions) -> list[Cue]:
    found: list[tuple[float, float, int, list[str]]] = []
    in_cue = has_text = False
    for number, line in enumerate(lines(file, options.encoding, options.languages([language])), 1):
        has_text = has_text or bool(line.strip())
        if timing := _TIMING.match(line):
            # With no blank line before it, the cue's number has been taken for speech.
            if in_cue and found[-1][3] and found[-1][3][-1].strip().isdecimal():
                found[-1][3].pop()
            found.append((_seconds(timing.groups()[:4]), _seconds(timing.groups()[4:]), number, []))
            in_cue = True
        elif "-->" in line and line.lstrip()[:1].isdecimal():
            raise file.error("these times are not written as in 00:01:02,500 --> 00:01:04,000", number)
        elif not line.strip():
            in_cue = in_cue and not found[-1][3]
        elif in_cue:
            found[-1][3].append(_STYLE.sub("", line))
    if has_text and not found:
        raise file.error("no line gives the times of a subtitle, as in 00:01:02,500 --> 00:01:04,000")
    return sorted(Cue(start, end, number, text) for start, end, number, parts in found if (text := joined(parts)))


def _seconds(parts: Sequence[str | None]) -> float:
    hours, minutes, seconds, fraction = (part or "0" for part in parts)
    return 3600 * int(hours) + 60 * int(minutes) + float(f"{int(seconds)}.{int(fraction):0{len(fraction)}}")


def _likeliest_shift(first: list[Cue], second: list[Cue]) -> float:
    """The delay that most cues of the same length agree on. A few cues could agree by chance."""
    starts = [cue.start for cue in second]
    votes: Counter[float] = Counter()
    for cue in first:
        at = bisect_left(starts, cue.start)
        near = second[max(0, at - _NEIGHBOURS) : at + _NEIGHBOURS]
        alike = (other for other in near if abs(other.end - other.start - cue.end + cue.start) < _SLACK / 4)
        votes.update({round(2 * (other.start - cue.start)) / 2 for other in alike})
    shift = min(votes, key=lambda delay: (-votes[delay], abs(delay), delay), default=0.0)
    return shift if votes[shift] >= 5 else 0.0


def _groups(first: list[Cue], second: list[Cue], shift: float) -> list[_Group]:
    """A cue joins the group before it if the other language's last cue there covers half of either of them."""
    moved = [cue._replace(start=cue.start - shift, end=cue.end - shift) for cue in second]
    groups: list[_Group] = []
    for cue, side in sorted([*((cue, 0) for cue in first), *((cue, 1) for cue in moved)]):
        other = groups[-1][1 - side][-1] if groups and groups[-1][1 - side] else None
        if not other or 2 * (min(cue.end, other.end) - cue.start) < min(cue.end - cue.start, other.end - other.start):
            groups.append(([], []))
        groups[-1][side].append(cue)
    return groups


def _is_in_step(sources: list[Cue], targets: list[Cue]) -> bool:
    if not sources or not targets or len(sources) + len(targets) > _MOST_JOINED:
        return False
    gaps = abs(sources[0].start - targets[0].start), abs(sources[-1].end - targets[-1].end)
    return max(gaps) <= 1.5 * _SLACK and sum(gaps) <= max(_SLACK, 0.4 * (sources[-1].end - sources[0].start))


def _cues_in_step(groups: list[_Group]) -> int:
    return sum(min(map(len, group)) for group in groups if _is_in_step(*group))
