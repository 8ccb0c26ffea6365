"""How a warehouse's text divides into parts: chunks, shards, language pairs and pivot pairs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any

from termhouse.errors import TermhouseError
from termhouse.languages.codes import Languages, in_order, parse_pair

# About a million tokens. Fixed, because the aligner prunes per shard and results must not depend on the machine.
SHARD_CHARACTERS = 6_000_000
MOST_LANGUAGES_FOR_AUTOMATIC_PIVOTS = 5


@dataclass(frozen=True)
class Chunk:
    """Consecutive pairs of one file in one language pair, saved as Parquet."""

    chunk_id: str
    languages: Languages
    pairs: int
    characters: int
    path: Path
    corpus: str
    file: str


@dataclass(frozen=True)
class Part:
    """What one task works on."""

    per: str
    languages: Languages
    chunks: tuple[Chunk, ...] = ()

    @property
    def name(self) -> str:
        return "-".join(self.languages)


class Layout:
    def __init__(self, chunks: Iterable[Chunk], pivot_settings: Mapping[str, Any]) -> None:
        self.chunks: dict[Languages, list[Chunk]] = defaultdict(list)
        for chunk in chunks:
            self.chunks[chunk.languages].append(chunk)
        self.chunks = dict(sorted(self.chunks.items()))
        # A file that is registered twice is annotated once.
        self._distinct = {
            languages: list({chunk.chunk_id: chunk for chunk in found}.values())
            for languages, found in self.chunks.items()
        }
        self._shards = {languages: _packed(languages, found) for languages, found in self._distinct.items()}
        sizes = {languages: sum(chunk.pairs for chunk in found) for languages, found in self._distinct.items()}
        self.pivots = pivot_routes(sizes, pivot_settings)

    @property
    def characters(self) -> int:
        return sum(chunk.characters for found in self._distinct.values() for chunk in found)

    def parts(self, per: str, within: Part | None = None) -> list[Part]:
        """The parts of a kind that a task on `within` can see; with no `within`, all of them."""
        if within and within.per == per:
            return [within]
        if per == "pivot":
            return [] if within else [Part(per, languages) for languages in self.pivots]
        pairs = self._pairs_under(within)
        if per == "pair":
            return [Part(per, languages) for languages in pairs]
        if per == "shard":
            return [shard for languages in pairs for shard in self._shards[languages]]
        chunks = within.chunks if within and within.chunks else [c for pair in pairs for c in self._distinct[pair]]
        return [Part(per, chunk.languages, (chunk,)) for chunk in chunks]

    def read_up_to(self, shard: Part) -> list[tuple[str, str, str]]:
        """Each chunk of a shard's language pair, with its corpus and file, until all of the shard's have been read."""
        read = [(chunk.chunk_id, chunk.corpus, chunk.file) for chunk in self.chunks[shard.languages]]
        return read[: [chunk_id for chunk_id, _, _ in read].index(shard.chunks[-1].chunk_id) + 1]

    def end_languages(self, leg: Languages) -> list[str]:
        """Those of a corpus's two languages that some pivot pair reaches through the other."""
        routes = {(end, via) for ends, vias in self.pivots.items() for end in ends for via in vias}
        return [end for end, via in (leg, leg[::-1]) if (end, via) in routes]

    def _pairs_under(self, part: Part | None) -> list[Languages]:
        if part is None:
            return list(self.chunks)
        if part.per != "pivot":
            return [part.languages]
        legs = {in_order(end, via) for end in part.languages for via in self.pivots[part.languages]}
        return sorted(legs | ({part.languages} & self.chunks.keys()))


def pivot_routes(sizes: Mapping[Languages, int], settings: Mapping[str, Any]) -> dict[Languages, list[str]]:
    """The pivot languages of each pair that has no direct corpus of comparable size."""
    languages = sorted({lang for pair in sizes for lang in pair})
    try:
        wanted = sorted({in_order(*parse_pair(pair)) for pair in settings["pairs"]})
    except TermhouseError as error:
        raise TermhouseError(f"In the setting `pivot.pairs`: {error}") from None
    if not wanted and len(languages) <= MOST_LANGUAGES_FOR_AUTOMATIC_PIVOTS:
        wanted = list(combinations(languages, 2))
    routes = {}
    for first, second in wanted:
        direct = sizes.get((first, second), 0)
        smaller_leg = {
            via: min(sizes.get(in_order(first, via), 0), sizes.get(in_order(via, second), 0)) for via in languages
        }
        vias = [via for via, size in smaller_leg.items() if size and direct <= settings["comparable_size"] * size]
        if vias:
            routes[first, second] = vias
    return routes


def _packed(languages: Languages, chunks: list[Chunk]) -> list[Part]:
    shards: list[list[Chunk]] = [[]]
    characters = 0
    for chunk in chunks:
        if shards[-1] and characters + chunk.characters > SHARD_CHARACTERS * 1.1:
            shards.append([])
            characters = 0
        shards[-1].append(chunk)
        characters += chunk.characters
    return [Part("shard", languages, tuple(shard)) for shard in shards]
