"""Annotation from other tools: a spaCy model, or files in CoNLL-U or TreeTagger's format."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from termhouse.annotate.forms import Conventions, collect
from termhouse.annotate.model import Annotation, Annotator, Form, Token
from termhouse.annotate.tagged_text import TaggedText
from termhouse.annotate.tokens import break_form, pieces
from termhouse.annotate.treebank import Word, join_hyphenated, lay_over, read_conllu, universal_tag
from termhouse.annotate.vertical import read_vertical
from termhouse.base.text import fold
from termhouse.errors import TermhouseError
from termhouse.languages import Language


class _ExternalAnnotator:
    """Brings another tool's words into line with our conventions."""

    def __init__(self, language: Language, built_in: Annotator, has_heads: bool) -> None:
        self._conventions = Conventions(language)
        self._built_in = built_in
        self._has_heads = has_heads
        self._forms: dict[tuple[str, str, str], Form] = {}

    def annotate(self, texts: Sequence[str]) -> Annotation:
        found = [
            None if words is None else self._tokens(text, words)
            for text, words in zip(texts, self._words(texts), strict=True)
        ]
        missed = [index for index, tokens in enumerate(found) if tokens is None]
        if missed:
            rest = self._built_in.annotate([texts[index] for index in missed])
            for number, index in enumerate(missed):
                found[index] = rest.tokens(number)
        return self._conventions.fuse_articles(collect((tokens or [] for tokens in found), self._has_heads))

    def lemmas_of(self, word: str) -> list[str]:
        return self._built_in.lemmas_of(word)

    def _words(self, texts: Sequence[str]) -> Iterable[list[Word] | None]:
        """Each text's words with their offsets, or None if the tool has none."""
        raise NotImplementedError

    def _tokens(self, text: str, words: list[Word]) -> list[Token]:
        words = join_hyphenated(text, words)
        spans = [(word.start, word.end, index) for index, word in enumerate(words)]
        # Other tools cut placeholders and markup into pieces, and drop line breaks.
        spans += [(start, end, -1) for start, end, kind in pieces(text) if kind == "opaque" or text[start].isspace()]
        tokens: list[Token] = []
        position = {}
        for start, end, index in sorted(spans):
            if tokens and start < tokens[-1].end:
                start, end = tokens[-1].start, max(end, tokens[-1].end)
                tokens[-1] = Token(start, end, break_form(text[start:end], "opaque"))
            elif index < 0:
                tokens.append(
                    Token(start, end, break_form(text[start:end], "mark" if text[start].isspace() else "opaque"))
                )
            else:
                tokens.append(Token(start, end, self._form(words[index]), words[index].head))
            if index >= 0:
                position[index] = len(tokens) - 1
        return [token._replace(head=position.get(token.head, -1)) for token in tokens]

    def _form(self, word: Word) -> Form:
        key = word.spelling, word.lemma, word.tag
        if key not in self._forms:
            if any(character.isalnum() for character in word.spelling):
                tag = "X" if word.tag == "PUNCT" else word.tag
                self._forms[key] = self._conventions.form(fold(word.spelling), tag, fold(word.lemma))
            else:
                self._forms[key] = break_form(word.spelling, "mark")
        return self._forms[key]


class FileAnnotator(_ExternalAnnotator):
    def __init__(self, language: Language, kind: str, path: Path, built_in: Annotator) -> None:
        is_conllu = kind == "conllu"
        super().__init__(language, built_in, has_heads=is_conllu)
        sentences = (words for _, words in read_conllu(path)) if is_conllu else read_vertical(path, language)
        self._tagged = TaggedText(sentences, whole_sentences=is_conllu)
        if not self._tagged:
            raise TermhouseError(f"{path} holds no tagged words.")

    def _words(self, texts: Sequence[str]) -> Iterable[list[Word] | None]:
        for text in texts:
            words = self._tagged.find(text)
            yield None if words is None else lay_over(text, words)


class SpacyAnnotator(_ExternalAnnotator):
    def __init__(self, language: Language, model: str, built_in: Annotator) -> None:
        super().__init__(language, built_in, has_heads=True)
        try:
            import spacy
        except ImportError as error:
            raise TermhouseError(f"The source `spacy:{model}` needs spaCy: run `pip install spacy`.") from error
        try:
            self._pipeline = spacy.load(model, exclude=["ner"])
        except (OSError, ValueError, ImportError) as error:
            raise TermhouseError(
                f"spaCy cannot load `{model}`: install it with `python -m spacy download {model}`, or name its folder."
            ) from error
        if self._pipeline.lang not in (language.base, "xx"):
            raise TermhouseError(
                f"The spaCy model `{model}` is for `{self._pipeline.lang}` and cannot tag `{language.code}`."
            )
        if not self._pipeline.pipe_names:
            raise TermhouseError(f"The spaCy model `{model}` has no tagger: name a trained one.")

    def _words(self, texts: Sequence[str]) -> Iterable[list[Word] | None]:
        for document in self._pipeline.pipe(texts, batch_size=64):
            tokens = [token for token in document if not token.is_space]
            position = {token.i: index for index, token in enumerate(tokens)}
            yield [
                Word(
                    token.text,
                    token.lemma_,
                    universal_tag(token.pos_, str(token.morph), token.text),
                    -1 if token.head.i == token.i else position.get(token.head.i, -1),
                    token.idx,
                )
                for token in tokens
            ]
