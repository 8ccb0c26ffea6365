"""What the annotators that cut words into morphemes have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from threading import Lock

from termhouse.annotate.forms import collect
from termhouse.annotate.model import Annotation, Token
from termhouse.base.text import fold


class MorphemeAnnotator(ABC):
    def __init__(self) -> None:
        # MeCab keeps the text that it is parsing.
        self._lock = Lock()

    def annotate(self, texts: Sequence[str]) -> Annotation:
        with self._lock:
            return collect(map(self._tokens, texts))

    def lemmas_of(self, word: str) -> list[str]:
        tokens = self.annotate([word]).tokens(0)
        content = "".join(token.form.lemma for token in tokens if token.form.role == "content")
        return [lemma for lemma in dict.fromkeys([content, fold(word)]) if lemma]

    @abstractmethod
    def _tokens(self, text: str) -> list[Token]: ...
