import subprocess
import sys
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from termhouse.annotate import annotator_version, general, get_annotator
from termhouse.base.text import fold
from termhouse.languages import load_language


def read(lang, text):
    """Each token as the text spells it, with its form."""
    return [(text[token.start : token.end], token.form) for token in get_annotator(lang).annotate([text]).tokens(0)]


def spellings(lang, text):
    return [spelling for spelling, _ in read(lang, text)]


def form_of(lang, text, word):
    return dict(read(lang, text))[word]


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("en", "Don’t use the user's long-term plan.", "Do|n’t|use|the|user|'s|long-term|plan|."),
        ("en", "50% done and/or x < y or z > w", "50|%|done|and|/|or|x|<|y|or|z|>|w"),
        ("en", "the end of the line", "the|end|of the|line"),
        ("en", "It costs 1,000.50, e.g. today", "It|costs|1,000.50|,|e.g.|today"),
        ("fr", "Cliquez-y aujourd’hui : est-il là ?", "Cliquez|-y|aujourd’hui|:|est|-il|là|?"),
        ("fr_CA", "la couleur de l’arrière-plan", "la|couleur|de l’|arrière-plan"),
        ("fr", "Qu'a-t-il dit du rendez-vous ?", "Qu'|a|-t-il|dit|du|rendez-vous|?"),
        ("es", "¿Está en el borde del marco?", "¿|Está|en el|borde|del|marco|?"),
        ("it", "la barra dell'utente", "la|barra|dell'|utente"),
        ("ko", "PDF로 파일들을 붙여넣기", "PDF|로|파일|들|을|붙여넣기"),
        ("ko", "단축키로 지정", "단축|키|로|지정"),
        ("zh", "返回复数的余弦。", "返回|复数|的|余弦|。"),
        ("zh_Hant", "😀選擇檔案的名稱", "😀|選擇|檔案|的|名稱"),
        ("ja", "ページを挿入します", "ページ|を|挿入|し|ます"),
        ("th", "เปิดไฟล์", "เปิ|ด|ไฟ|ล์"),
        ("hi", "पृष्ठ विराम डालें।", "पृष्ठ|विराम|डालें|।"),
        ("ar", "فَاصِلُ الصَّفْحَةِ", "فَاصِلُ|الصَّفْحَةِ"),
    ],
)
def test_tokens(lang, text, expected):
    assert spellings(lang, text) == expected.split("|")


@pytest.mark.parametrize("lang", ["en", "ko", "zh", "de"])
@pytest.mark.parametrize(
    "piece",
    [
        *["%s", "%1$d", "%(name)s", "%.2f", "{0}", "{{x}}", "{{ x }}", "$(ARG1)", "%PRODUCTNAME", "&amp;", "&#160;"],
        *['<a href="x y">', "</b>", "<br />", "https://example.org/a?b=c", "name@example.org", "/usr/bin/env"],
        *["C:\\Users\\name", "docs/index.html", "\n", "\ufffc", "→"],
    ],
)
def test_a_break_is_one_token(lang, piece):
    tokens = read(lang, f"page {piece} break")
    assert [(spelling, form.role) for spelling, form in tokens][1:-1] == [(piece, "break")]


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("en", "The page breaks and boxes", {"breaks": "break", "boxes": "box"}),
        ("en", "It breaks the prefixes", {"breaks": "break", "prefixes": "prefix"}),
        ("en", "We selected the meetings", {"selected": "selected", "meetings": "meeting"}),
        ("en", "Better data and news for children", {"Better": "better", "news": "news", "children": "child"}),
        ("en", "She wrote about formatting", {"wrote": "write", "formatting": "formatting"}),
        ("fr", "Les portes et les tables sélectionnées", {"portes": "porte", "sélectionnées": "sélectionné"}),
        ("fr", "Il porte des lunettes nouvelles", {"porte": "porter", "nouvelles": "nouveau"}),
        (
            "fr",
            "Ouvrez les mots-clés des journaux",
            {"Ouvrez": "ouvrir", "mots-clés": "mot-clé", "journaux": "journal"},
        ),
        ("es", "La puerta y el puerto del estado", {"puerta": "puerta", "puerto": "puerto", "estado": "estado"}),
        ("es", "Las cuentas y las imágenes nuevas", {"cuentas": "cuenta", "imágenes": "imagen", "nuevas": "nuevo"}),
        ("es", "Elija la suma de las celdas seleccionadas", {"Elija": "elegir", "suma": "suma", "celdas": "celda"}),
        ("ko", "큰 글꼴을 만듭니다", {"큰": "크다", "만듭니다": "만들다"}),
        ("de", "in den Dokumenten", {"Dokumenten": "dokument"}),
    ],
)
def test_lemmas(lang, text, expected):
    assert {word: form_of(lang, text, word).lemma for word in expected} == expected


@pytest.mark.parametrize(
    ("lang", "text", "tags"),
    [
        ("en", "Select the hidden rows of a table", "VERB DET ADJ|PTCP NOUN ADP NOUN"),
        ("en", "Page Breaks", "NOUN|PROPN NOUN|PROPN"),
        ("fr", "Sélectionnez la barre d'outils", "VERB DET NOUN ADP NOUN"),
        ("es", "Seleccione el salto de página", "VERB DET NOUN ADP NOUN"),
        ("ko", "선택한 셀의 페이지 나누기를 삭제합니다", "NOUN ADN NOUN GEN NOUN NOUN PART NOUN PART"),
        ("ko", "새 문서의 줄 수", "NOUN NOUN GEN NOUN NOUN"),
        ("es", "Elija un estilo en la lista Tipo", "VERB DET NOUN ADP NOUN NOUN|PROPN"),
        ("ko", "자동화된 맞춤", "NOUN NOUN ADN NOUN"),
        ("ko", "열 너비를 열 수 있다", "NOUN NOUN PART VERB PRON VERB|ADJ PART"),
    ],
)
def test_tags(lang, text, tags):
    for (spelling, form), allowed in zip(read(lang, text), tags.split(), strict=True):
        assert form.tag in allowed.split("|"), spelling


def test_an_article_joins_its_preposition():
    text = "Le bord de la page, du texte, des lignes et de l’image va au centre avec une marge"
    forms = dict(read("fr", text))
    assert {forms[word][1:] for word in ("de la", "du", "des", "de l’")} == {("de", "de", "ADP", "glue")}
    assert (forms["de l’"].text, forms["au"].lemma, forms["avec une"].role) == ("de l'", "à", "function")


def test_articles_share_a_lemma_and_verb_forms_a_stem():
    assert len({form.lemma for _, form in read("en", "The cat sees a dog eat an egg") if form.tag == "DET"}) == 1
    assert {form.stem for _, form in read("en", "select, selects, selected, selecting") if form.role != "break"} == {
        "select"
    }


def test_the_fall_back_prunes_stop_lists():
    roles = {spelling: form.role for spelling, form in read("de", "Das Beispiel ist nicht der Grund")}
    assert (roles["Beispiel"], roles["Grund"], roles["der"]) == ("content", "content", "glue")
    assert roles["nicht"] != "content"


def test_lemmas_out_of_context():
    assert get_annotator("fr").lemmas_of("Portes")[0] == "porte"
    assert "porter" in get_annotator("fr").lemmas_of("Portes")
    assert "글꼴" in get_annotator("ko").lemmas_of("글꼴을")
    assert get_annotator("zh").lemmas_of("ＰＤＦ") == ["pdf"]


FRAGMENTS = [
    *" \n\t\0<>{}%$'’-./:\u00a0\u0301\u00ad\u200b\x1f",
    "of",
    " the ",
    "de",
    " l'",
    "-il",
    "n't",
    "İ",
    "ß",
    "ﬁ",
    "😀",
]
FRAGMENTS += ["<a b=c>", "%s", "1", "Page", "파일", "된", "기", "키로", "ㅋ", "文件", "的", "換", "の", "เก"]
TEXTS = st.one_of(st.lists(st.sampled_from(FRAGMENTS), max_size=12).map("".join), st.text(max_size=12)).map(
    lambda text: unicodedata.normalize("NFC", text)
)


@pytest.mark.parametrize("lang", ["en", "fr", "ko", "zh", "zh_Hant", "ja"])
@settings(derandomize=True, deadline=None, max_examples=120)
@given(texts=st.lists(TEXTS, max_size=4))
def test_tokens_cover_each_text_whatever_the_batch(lang, texts):
    annotator = get_annotator(lang)
    together = annotator.annotate(texts)
    assert len(together.bounds) == len(texts) + 1
    for index, text in enumerate(texts):
        tokens = together.tokens(index)
        assert tokens == annotator.annotate([text]).tokens(0)
        skipped, end = "", 0
        for token in tokens:
            assert end <= token.start < token.end <= len(text)
            assert token.form.lemma
            skipped += text[end : token.start]
            end = token.end
        assert all(c.isspace() or unicodedata.category(c) == "Cf" for c in skipped + text[end:])


def test_forms_are_numbered_alike_whatever_came_before(monkeypatch):
    annotator, texts = get_annotator("en"), ["The end of the page", "A page ends"]
    first = annotator.annotate(texts)
    monkeypatch.setattr(general, "_MOST_CHUNKS", 0)
    annotator.annotate(["ends A zebra"])
    monkeypatch.undo()
    again = annotator.annotate(texts)
    assert (again.forms, again.form.tolist()) == (first.forms, first.form.tolist())


def test_fold():
    assert fold("L’E\u0301TÉ ＡＢ‑İz\u00admir") == "l'été ab-izmir"
    assert [load_language(lang).is_unspaced for lang in ("ko", "zh_Hant", "th", "fr_CA")] == [True, True, True, False]


def test_a_version_needs_no_heavy_import():
    code = (
        "import sys, termhouse.annotate as a; print(a.annotator_version('ko'), {'numpy', 'regex'} & set(sys.modules))"
    )
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert printed.split() == [annotator_version("ko"), "set()"]
    assert annotator_version("ko") != annotator_version("fr")
