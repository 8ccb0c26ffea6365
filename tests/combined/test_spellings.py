import duckdb
import pytest

from termhouse.engine.templates import Templates


@pytest.mark.parametrize(
    ("lang", "written", "shape", "spelling"),
    [
        ("en", "before the", "P", "before"),
        ("fr", "Avant La", "P", "Avant"),
        ("fr", "avant l’", "P", "avant"),
        ("es", "antes de la", "Rp", "antes de"),
        ("es", "junto a", "Rp", "junto a"),
        ("en", "vitamin a", "NN", "vitamin a"),
        ("ko", "전 에", "NP", "전 에"),
    ],
)
def test_a_target_loses_only_the_article_of_its_last_preposition(lang, written, shape, spelling):
    languages = ("en", "fr" if lang == "en" else lang)
    sql = Templates().macros["without_last_article"]("written", "shape", "is_a", languages)
    given = "from (values (?, ?, ?)) as given (written, shape, is_a)"
    assert duckdb.execute(f"select {sql} {given}", [written, shape, lang == "en"]).fetchall() == [(spelling,)]
