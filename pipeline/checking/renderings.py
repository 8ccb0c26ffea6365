"""Whether a translation uses a term. It is lenient, since a translator may inflect, compound and reorder one."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from termhouse.checking.results import Span
from termhouse.checking.words import Analyser, Text, Word, unaccented

# Content words that may stand among those of a term.
_MOST_BETWEEN = 2
# Letters: in the shortest stem that says anything of a word, in the longest ending, and in the longest particle.
_SHORTEST_STEM, _LONGEST_ENDING, _LONGEST_PARTICLE = 4, 3, 8
# Letters in the shortest word that may differ from its plural by one letter.
_SHORTEST_WORD = 3
# Letters that a noun or an adjective may lose from its end when it is inflected.
_LOST_ENDING = 2
# Words from the loose half of a compound to the half that it shares, as in `Seiten- und Spaltenumbruch`.
_FARTHEST_HALF = 5


class Rendering:
    """A term of the target language, as it is sought in a translation."""

    def __init__(self, term: Text, analyser: Analyser) -> None:
        self._term, self._analyser = term, analyser
        places = [n for n, word in enumerate(term.words) if word.form.role != "break"] or [*range(len(term.words))]
        # The little words inside a term vary with its grammar. One at its edge belongs to it, as in `sans fil`.
        self._own_places = [
            place
            for place in places
            if (form := term.words[place].form).role == "content"
            or form.tag == "NUM"
            or (place in (places[0], places[-1]) and form.role != "glue" and form.tag not in ("PRON", "AUX"))
        ] or places
        self._needed = [term.words[place] for place in self._own_places]
        self._solid = "".join(term.words[place].plain for place in places)
        self._stems = [_stems(word) for word in self._needed]

    def find(self, text: Text, is_verb: bool = False) -> Span | None:
        """A verb may also have become a noun, as it does in headings: `insérer`, `insertion`."""
        # Most translations have the term plainly, which is much quicker to see.
        plain = [text.lemma_places.get(wanted.form.lemma, []) for wanted in self._needed]
        if all(plain) and (span := self._together(plain, text)):
            return span
        places = []
        for word, stems in zip(self._needed, self._stems, strict=True):
            if not (found := self._places(word, stems, text, is_verb)):
                return self._respaced(text)
            places.append(found)
        return self._together(places, text) or self._respaced(text)

    def find_unchanged(self, text: Text) -> Span | None:
        """A name letter for letter, but for an ending that does not make another word of it."""
        name = r"[\s\-‐‑]*".join(map(re.escape, re.split(r"[\s\-‐‑]+", self._term.raw)))
        for found in re.finditer(name, text.raw, re.IGNORECASE if text.raw.isupper() or name.islower() else 0):
            place = next((n for n, end in enumerate(text.ends) if end >= found.end()), len(text.words) - 1)
            ending = text.ends[place] - found.end()
            is_inflected = ending <= _LONGEST_ENDING and text.words[place].form.text not in self._analyser.common_words
            if not ending or is_inflected or self._is_written_solid:
                return found.span()
        return None

    @property
    def _is_written_solid(self) -> bool:
        return self._analyser.language.is_unspaced or self._analyser.has_compounds

    def _places(self, wanted: Word, stems: list[str], text: Text, is_verb: bool) -> list[int]:
        is_solid, root = self._is_written_solid, unaccented(wanted.form.stem)
        # Each test below needs a shared lemma or these first letters, and most words have neither.
        start = wanted.plain[:_SHORTEST_WORD]
        if not all(stem.startswith(start) for stem in (root, *stems)):
            start = ""  # an irregular word, for which no place can be ruled out
        near = [
            (place, word)
            for place, word in enumerate(text.words)
            if start in word.plain or not wanted.kin.isdisjoint(word.kin)
        ]
        found = [
            place
            for place, word in near
            if _is_form_of(wanted, word)
            or (is_verb and len(root) > _SHORTEST_STEM and word.plain.startswith(root))
            or any(
                _holds(word.plain, stem, is_solid) or self._is_compound(word, wanted)
                for stem in stems
                if stem in word.plain and word.form.role != "break"
            )
        ]
        return found or (list(self._in_halves(wanted, text)) if is_solid else [])

    def _together(self, places: list[list[int]], text: Text) -> Span | None:
        """The shortest stretch that has one place from each list, in any order, if few other words stand in it."""
        if len(places) == 1:
            return text.span(places[0][0], places[0][0])
        stretches = []
        for anchor in places[0]:
            chosen = [min(others, key=lambda place: (abs(place - anchor), -place)) for others in places]
            first, last = min(chosen), max(chosen)
            between = sum(text.words[n].form.role == "content" for n in range(first, last) if n not in chosen)
            if between <= _MOST_BETWEEN and (between or not self._is_relinked(chosen, text)):
                stretches.append((last - first, first, last))
        return text.span(*min(stretches)[1:]) if stretches else None

    def _is_relinked(self, chosen: list[int], text: Text) -> bool:
        """Two nouns that gain or lose the preposition between them are another term: `fichier (de) modèle`."""
        for (one, other), (start, end) in zip(pairwise(self._own_places), pairwise(chosen), strict=True):
            own, written = self._term.words[one : other + 1], text.words[start : end + 1]
            shorter, longer = sorted([own, written], key=len)
            if (len(shorter), len(longer)) == (2, 3) and longer[1].form.tag in ("ADP", "PART"):
                # What follows a preposition is a noun, whatever the tagger makes of a loan word or a short label.
                are_nouns = "NOUN" in (own[0].form.tag, written[0].form.tag) and longer[0].form.tag != "VERB"
                if are_nouns and longer[1].form.role != "content" and not self._is_written_solid:
                    return True
        return False

    def _is_compound(self, word: Word, wanted: Word) -> bool:
        """Of the wanted word and another, in a language that seldom joins words."""
        before, held, after = word.form.lemma.partition(wanted.form.lemma)
        is_long = min(len(held), len(before + after)) >= _SHORTEST_STEM
        return is_long and not (before and after) and before + after in self._analyser.common_words

    def _in_halves(self, wanted: Word, text: Text) -> Iterator[int]:
        """A verb before its particle (`fügen Sie ein`), or a compound that shares its second half with the next."""
        for place, word in enumerate(text.words):
            start = word.form.text
            if not (2 <= len(start) <= len(wanted.form.text) - 3 and wanted.form.text.startswith(start)):
                continue
            rest = self._analyser.word(wanted.form.text[len(start) :])
            if text.raw[text.ends[place] : text.ends[place] + 1] == "-":
                near = text.words[place + 1 : place + 1 + _FARTHEST_HALF]
                if any(stem in other.plain for stem in _stems(rest) for other in near):
                    yield place
            elif len(start) <= _LONGEST_PARTICLE and not self._term.raw.istitle():
                yield from (n for n, other in enumerate(text.words[:place]) if not rest.kin.isdisjoint(other.kin))

    def _respaced(self, text: Text) -> Span | None:
        """The same letters, with spaces or hyphens in other places: `e-mail` and `email`."""
        is_unspaced = self._analyser.language.is_unspaced
        if self._solid not in "".join([word.plain for word in text.words]):
            return None
        for first, word in enumerate(text.words):
            if not (self._solid.startswith(word.plain) or word.plain.startswith(self._solid) or is_unspaced):
                continue
            written = ""
            for last in range(first, len(text.words)):
                written += text.words[last].plain
                if self._solid in written if is_unspaced else written.startswith(self._solid):
                    is_cut_elsewhere = last - first + 1 != len(self._term.words)
                    if is_unspaced or (is_cut_elsewhere and len(written) - len(self._solid) <= 2):
                        return text.span(first, last)
                if len(written) >= len(self._solid) + len(word.plain):
                    break
        return None


def _is_form_of(wanted: Word, word: Word) -> bool:
    """A stem alone would also join two nouns of one family, such as `limite` and `limitation`."""
    if wanted.kin.isdisjoint(word.kin):
        # A plural that the dictionary lacks, on either side.
        shorter, longer = (word, wanted) if len(word.plain) < len(wanted.plain) else (wanted, word)
        return (
            longer.plain[:-1] == shorter.plain
            and len(shorter.plain) >= _SHORTEST_WORD
            and shorter.form.role == "content"
        )
    is_near = word.plain.startswith(wanted.plain[:-_LOST_ENDING])
    return is_near or wanted.is_verbal or word.is_verbal or any(lemma in word.lemmas for lemma in wanted.lemmas)


def _stems(word: Word) -> list[str]:
    """What a longer word must hold of it. A short word counts only whole."""
    stem, lemma = unaccented(word.form.stem), unaccented(word.form.lemma)
    stem = lemma[: max(len(stem), len(lemma) - _LOST_ENDING)] if lemma.startswith(stem) else stem
    return sorted({part for part in (stem, lemma) if len(part) >= _SHORTEST_STEM} | {word.plain})


def _holds(word: str, stem: str, is_solid: bool) -> bool:
    """Whether a word is the stem with an ending, or a compound of it."""
    ending = len(word) - len(stem)
    if len(stem) >= _SHORTEST_STEM:
        return is_solid or (word.startswith(stem) and ending <= _LONGEST_ENDING)
    # A few letters turn up by chance inside other words, unless each stands for a syllable.
    if not is_solid or (len(stem) < 3 and stem.isascii()):
        return False
    return not stem.isascii() or word.startswith(stem) or stem in word[-len(stem) - 2 :]
