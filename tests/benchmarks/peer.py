"""The system to beat: eflomal's word alignment, then the phrase pairs that are consistent with it, as in Moses.

It needs eflomal (GPL, so for benchmarks only) and, for Korean, kiwipiepy. It is handed the terms to translate.
"""

import gzip
import re
import tempfile
import time
from collections import Counter, defaultdict
from itertools import product
from pathlib import Path

from judging import key

_LONGEST = 7
_FUNCTION_WORDS = {
    "en": "the a an of to in on for by with and or at as from is are be s",
    "fr": "le la les l un une de du des d à au aux en et ou pour par sur dans que qui se s est",
    "es": "el la los las un una de del a al en y o para por con que se es",
    "ko": "이 가 은 는 을 를 의 에 에서 로 으로 와 과 도 들 하 되 ᆫ 적 고 에게",
    "zh": "的 了 在 和 是 与 地",
}


class Aligned:
    """A corpus named like europarl.en-fr.tsv.gz, aligned from `source_lang`. `seconds` is the time that took."""

    def __init__(self, corpus, source_lang):
        import eflomal

        started = time.perf_counter()
        languages = corpus.name.split(".")[1].split("-")
        with gzip.open(corpus, "rt", encoding="utf-8", newline="\n") as file:
            texts = dict(
                zip(languages, zip(*(line.rstrip("\n").split("\t") for line in file), strict=True), strict=True)
            )
        self.languages = sorted(languages, key=lambda lang: lang != source_lang)
        self._sides = [_tokenised(texts[lang], lang) for lang in self.languages]
        lines = [
            [" ".join((key(word, lang) or word).replace(" ", "_") for word in sentence) for sentence in side]
            for side, lang in zip(self._sides, self.languages, strict=True)
        ]
        with tempfile.TemporaryDirectory() as folder:
            files = [Path(folder, name) for name in ("forward", "reverse")]
            eflomal.Aligner().align(*lines, links_filename_fwd=str(files[0]), links_filename_rev=str(files[1]))
            self._links = list(zip(*(file.read_text().splitlines() for file in files), strict=True))
        self.seconds = time.perf_counter() - started

    def translations(self, terms):
        """For each term, its twenty commonest target phrases with their shares."""
        source_lang, target_lang = self.languages
        wanted = {key(term, source_lang) for term in terms}
        function_words = set(_FUNCTION_WORDS.get(target_lang, "").split())
        counts, spellings = defaultdict(Counter), {}
        for source, target, directions in zip(*self._sides, self._links, strict=True):
            found = [run for run in _runs(source, source_lang) if run[0] in wanted]
            links = [(i, j) for i, j in _symmetrised(*directions) if target[j] not in function_words] if found else []
            for term, start, end in found:
                reached = [j for i, j in links if start <= i <= end and target[j][0].isalnum()]
                span = range(min(reached), max(reached) + 1) if reached else ()
                if 0 < len(span) <= _LONGEST and all(start <= i <= end for i, j in links if j in span):
                    phrase = " ".join(target[j] for j in span)
                    counts[term][spellings.setdefault(key(phrase, target_lang), phrase)] += 1
        return {
            term: {phrase: count / found.total() for phrase, count in found.most_common(20)}
            for term in terms
            for found in [counts[key(term, source_lang)]]
        }


def answers(legs, terms):
    """(source, target, score) from one aligned corpus, or by triangulation through two."""
    table = legs[0].translations(terms)
    if legs[1:]:
        onward = legs[1].translations({pivot for found in table.values() for pivot in found})
        for term, pivots in table.items():
            table[term] = Counter()
            for pivot, share in pivots.items():
                table[term].update({target: share * next_share for target, next_share in onward[pivot].items()})
    return [(term, target, score) for term, found in table.items() for target, score in found.items()]


def _tokenised(texts, lang):
    if lang == "ko":
        from kiwipiepy import Kiwi

        return [[token.form.lower() for token in tokens] for tokens in Kiwi(num_workers=-1).tokenize(texts)]
    if lang == "zh":
        import rjieba

        return [[word.lower() for word in rjieba.cut(text) if word.strip()] for text in texts]
    return [re.findall(r"[^\W_]+|[^\w\s'’-]", text.lower()) for text in texts]


def _runs(sentence, lang):
    """The key, start and end of each run of words."""
    keys = [key(word, lang) for word in sentence]
    for start in (place for place, found in enumerate(keys) if found):
        for end in range(start, min(start + _LONGEST, len(keys))):
            if keys[end]:
                yield ("" if lang in ("ko", "zh") else " ").join(filter(None, keys[start : end + 1])), start, end


def _symmetrised(*directions):
    """grow-diag-final-and."""
    one, other = ({tuple(map(int, link.split("-"))) for link in line.split()} for line in directions)
    links = one & other
    sources, targets = {i for i, _ in links}, {j for _, j in links}
    for is_final, (i, j) in product((False, False, False, True), sorted(one ^ other)):
        unlinked = (i not in sources) + (j not in targets)
        touches = any((i + down, j + across) in links for down, across in product((-1, 0, 1), repeat=2))
        if unlinked == 2 if is_final else unlinked and touches:
            links.add((i, j))
            sources.add(i)
            targets.add(j)
    return links
