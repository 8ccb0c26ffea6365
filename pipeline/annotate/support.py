"""How well Termhouse knows a language, in words for its user."""

from __future__ import annotations

from termhouse.languages import Language
from termhouse.languages.codes import language_name


def support_of(language: Language, source: str = "") -> str:
    """The sentence on a language's level of support. `source` is its setting under [annotation], if it has one."""
    name = language_name(language.code)
    if source:
        forms = "dictionary forms" if language.builds_forms else "the least inflected forms that the corpus has"
        return f"{name} is tagged by your own source, {source}, and its terms are printed in {forms}."
    if missing := language.missing_libraries:
        wanted = f"'termhouse[{language.facts['extra']}]'" if language.facts["extra"] else " ".join(missing)
        return f"{name} has basic support, as its analyser is missing. Run `pip install {wanted}` for full support."
    if language.annotator != "general" or (language.tagger and language.builds_forms):
        return f"{name} has full support: its words are tagged, and its terms are printed in dictionary form."
    if language.tagger:
        return f"{name} has partial support: its words are tagged, but a term may be printed in an inflected form."
    if has_word_forms(language):
        return (
            f"{name} has partial support: the forms of a word are counted together, but there is no tagger, "
            "so expect some phrases that are not terms, and some in an inflected form."
        )
    return (
        f"{name} has basic support: all that is known of its words is learnt from your corpus, "
        "so expect phrases that are not terms, and a word's forms as separate entries."
    )


def has_dictionary(language: Language) -> bool:
    from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

    return language.code_in("dictionary") in SUPPORTED_LANGUAGES


def has_word_forms(language: Language) -> bool:
    from termhouse.annotate.lemmas import open_stemmer

    return has_dictionary(language) or open_stemmer(language.code_in("stemmer")) is not str
