import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from termhouse.errors import TermhouseError
from termhouse.languages.codes import fold, language_name, parse_label, parse_pair, parse_tag


@pytest.mark.parametrize(
    ("text", "pair"),
    [
        ("en-fr", ("en", "fr")),
        (" EN-FR ", ("en", "fr")),
        ("en-fr_ca", ("en", "fr_CA")),
        ("en-zh_TW", ("en", "zh_Hant")),
        ("zh_CN-zh_HK", ("zh", "zh_Hant")),
        ("eng-kor", ("en", "ko")),
        ("slo-ice", ("sk", "is")),
        ("baq-tgl", ("eu", "tl")),
        ("zh_yue-cmn", ("yue", "zh")),
        ("prs-fa", ("prs", "fa")),
        ("sr_latn-kab", ("sr_Latn", "kab")),
    ],
)
def test_pairs(text, pair):
    assert parse_pair(text) == pair


@pytest.mark.parametrize("text", ["", "en", "en-", "en-fr-CA", "en-US", "en-EN", "english-french", "en-f'r", "en-é"])
def test_bad_pairs(text):
    with pytest.raises(TermhouseError, match="pair"):
        parse_pair(text)


@pytest.mark.parametrize(
    ("label", "code"),
    [
        ("EN", "en"),
        ("fr-FR", "fr_FR"),
        ("French", "fr"),
        ("Francais (Canada)", "fr_CA"),
        ("한국어", "ko"),
        ("Chinese (Traditional)", "zh_Hant"),
        ("Simplified Chinese", "zh"),
        ("zh-Hans-HK", "zh"),
        ("ENG", "en"),
        ("Chinese (Cantonese)", "yue"),
        ("score", None),
        ("French fries", None),
    ],
)
def test_labels(label, code):
    assert parse_label(label) == code


def test_regions_fold_but_chinese_scripts_do_not():
    assert [fold(code) for code in ("fr_CA", "zh", "zh_Hant")] == ["fr", "zh", "zh_Hant"]


def test_names():
    assert [language_name(code) for code in ("ko", "zh_Hant", "xx")] == ["Korean", "Chinese (Traditional)", "xx"]


@settings(derandomize=True, deadline=None)
@given(st.text("enzhTW-_@.' (İK1", max_size=9))
def test_a_code_is_a_plain_word_and_parses_to_itself(text):
    for code in filter(None, (parse_tag(text), parse_label(text))):
        assert re.fullmatch("[A-Za-z0-9_]+", code)
        assert parse_tag(code) == code
