import gzip
import sys

import numpy as np
import pytest

from termhouse.annotate import annotator_version, get_annotator
from termhouse.annotate.training import span_f1, train_tagger
from termhouse.errors import TermhouseError


def conllu(path, *sentences):
    """Write sentences given as `number spelling lemma tag head [features]`, with semicolons between words."""
    lines = []
    for sentence in sentences:
        for word in sentence.split(";"):
            number, spelling, lemma, tag, head, features, *_ = [*word.split(), *"_____"]
            lines.append("\t".join([number, spelling, lemma, tag, "_", features, head, "_", "_", "_"]))
        lines.append("")
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def rows(annotator, text):
    tokens = annotator.annotate(["", text]).tokens(1)
    return [(text[token.start : token.end], token.form.lemma, token.form.tag, token.head) for token in tokens]


@pytest.fixture
def french(tmp_path):
    return conllu(
        tmp_path / "fr.conllu",
        "1 Bord bord NOUN 0; 2 de de ADP 4; 3 la le DET 4; 4 page feuillet NOUN 1; 5 . . PUNCT 1",
        "1 Fin fin NOUN 0; 2-3 du; 2 de de ADP 4; 3 le le DET 4; 4 texte texte NOUN 1; 4.1 x x X _;"
        "5 choisi choisir VERB 4 VerbForm=Part",
    )


def test_conllu_spans_sentences_and_keeps_heads(french):
    assert rows(get_annotator("fr", f"conllu:{french}"), "Bord de  la page.\nFin du texte choisi") == [
        ("Bord", "bord", "NOUN", -1),
        ("de  la", "de", "ADP", 2),
        ("page", "feuillet", "NOUN", 0),
        (".", ".", "PUNCT", 0),
        ("\n", "\n", "PUNCT", -1),
        ("Fin", "fin", "NOUN", -1),
        ("du", "de", "ADP", 7),
        ("texte", "texte", "NOUN", 5),
        ("choisi", "choisi", "PTCP", 7),
    ]


@pytest.mark.parametrize("text", ["Bord de la page", "Le bord de la page", "x"])
def test_a_text_not_in_the_file_gets_the_built_in_tags(french, text):
    assert rows(get_annotator("fr", f"conllu:{french}"), text) == rows(get_annotator("fr"), text)


def test_hyphenated_words_and_placeholders_are_mended(tmp_path):
    words = "1 long long ADJ 3; 2 - - PUNCT 3; 3 term term NOUN 4; 4 plans plan NOUN 0; 5 % % SYM 6; 6 s s NOUN 4"
    annotator = get_annotator("en", f"conllu:{conllu(tmp_path / 'en.conllu', words)}")
    assert rows(annotator, "long-term plans %s") == [
        ("long-term", "long-term", "NOUN", 1),
        ("plans", "plan", "NOUN", -1),
        ("%s", "%s", "X", -1),
    ]


def test_treetagger_finds_texts_that_it_ran_together(tmp_path):
    path = tmp_path / "en.vrt.gz"
    lines = "<p>|Page\tNP\t<unknown>|Breaks\tVVZ\tbreak|Hidden\tVVN\thide|mice\tNNS\trodent|.\tSENT\t.|</p>"
    path.write_bytes(gzip.compress(lines.replace("|", "\r\n").encode()))
    annotator = get_annotator("en", f"treetagger:{path}")
    assert rows(annotator, "Page Breaks") == [("Page", "page", "PROPN", -1), ("Breaks", "break", "VERB", -1)]
    assert rows(annotator, "Hidden mice.")[:2] == [("Hidden", "hidden", "PTCP", -1), ("mice", "rodent", "NOUN", -1)]
    assert annotator.annotate(["Page"]).head is None


def test_a_changed_file_changes_the_version_and_the_tags(french):
    source = f"conllu:{french}"
    before = annotator_version("fr", source), rows(get_annotator("fr", source), "Bord de la page.")[2][1]
    french.write_text(french.read_text(encoding="utf-8").replace("feuillet", "folio"), encoding="utf-8")
    assert annotator_version("fr", source) != before[0]
    assert (before[1], rows(get_annotator("fr", source), "Bord de la page.")[2][1]) == ("feuillet", "folio")


@pytest.mark.parametrize(
    ("kind", "content", "message"),
    [
        ("conllu", None, "Cannot read"),
        ("conllu", b"", "no tagged words"),
        ("conllu", b"# text = a\n1 a a NOUN\n", "line 2"),
        ("conllu", b"\xff\n", "line 1.*UTF-8"),
        ("treetagger", b"a\tDT\ta\nplain words\n", "line 2"),
        ("treetagger", b"a\tzz\ta\n", "not TreeTagger's"),
        ("tagger", b"text", "not a tagger"),
        ("tagger", b"", "not a tagger"),
        ("conll", b"", "Did you mean `conllu`"),
    ],
)
def test_a_bad_source_is_explained(tmp_path, kind, content, message):
    if content is not None:
        (tmp_path / "source").write_bytes(content)
    with pytest.raises(TermhouseError, match=message):
        get_annotator("en", f"{kind}:{tmp_path / 'source'}")


def test_spacy_missing(monkeypatch):
    monkeypatch.setitem(sys.modules, "spacy", None)
    with pytest.raises(TermhouseError, match="pip install spacy"):
        get_annotator("en", "spacy:en_core_web_sm")


def test_spacy_model(tmp_path):
    import spacy

    pipeline = spacy.blank("en")
    ruler = pipeline.add_pipe("attribute_ruler")
    for word, tag, lemma in [("mice", "NOUN", "rodent"), ("of", "ADP", "of"), ("the", "DET", "the")]:
        ruler.add([[{"ORTH": word}]], {"POS": tag, "LEMMA": lemma})
    pipeline.to_disk(tmp_path)
    found = rows(get_annotator("en", f"spacy:{tmp_path}"), "mice  of the mice")
    assert found == [("mice", "rodent", "NOUN", -1), ("of the", "of", "ADP", -1), ("mice", "rodent", "NOUN", -1)]
    with pytest.raises(TermhouseError, match="cannot tag `fr`"):
        get_annotator("fr", f"spacy:{tmp_path}")


@pytest.fixture(scope="module")
def esperanto(tmp_path_factory):
    """A tagger for a language whose endings give the tags away."""
    folder = tmp_path_factory.mktemp("eo")
    roots = ["bel", "dom", "hund", "kat", "libr", "nov", "urb", "verd", "flor", "grand"]
    sentences = [
        f"1 {one}a _ ADJ 2; 2 {other}o _ NOUN 3; 3 {one}as _ VERB 0; 4 sur _ ADP 5; 5 {one}o _ NOUN 3"
        for one in roots
        for other in roots[:4]
    ]
    treebank = conllu(folder / "eo.conllu", *sentences)
    assert train_tagger([treebank], "eo", folder / "eo.npz")[:2] == (40, 200)
    return treebank, folder / "eo.npz"


def test_a_trained_tagger_tags_words_it_never_saw(esperanto):
    found = rows(get_annotator("eo", f"tagger:{esperanto[1]}"), "rapida birdo flugas sur monto")
    assert [tag for _, _, tag, _ in found] == ["ADJ", "NOUN", "VERB", "ADP", "NOUN"]


def test_training_is_repeatable(esperanto, tmp_path):
    train_tagger([esperanto[0]], "eo", tmp_path / "again.npz")
    assert np.array_equal(np.load(esperanto[1])["values"], np.load(tmp_path / "again.npz")["values"])


def test_weights_of_another_language_or_format_are_refused(esperanto, tmp_path):
    with pytest.raises(TermhouseError, match="for `eo`"):
        get_annotator("de", f"tagger:{esperanto[1]}")
    np.savez(tmp_path / "later.npz", **{**np.load(esperanto[1]), "format_version": 99})
    with pytest.raises(TermhouseError, match="format 99"):
        get_annotator("eo", f"tagger:{tmp_path / 'later.npz'}")


def test_a_treebank_without_tags_trains_nothing(tmp_path):
    with pytest.raises(TermhouseError, match="no part-of-speech tags"):
        train_tagger([conllu(tmp_path / "bare.conllu", "1 a; 2 b")], "eo", tmp_path / "out.npz")
    assert not (tmp_path / "out.npz").exists()


def test_span_f1_counts_spans(tmp_path):
    words = "1 big _ ADJ; 2 end _ NOUN; 3 of _ ADP; 4 the _ DET; 5 page _ PROPN; 6 break _ {}"
    gold = conllu(tmp_path / "gold.conllu", words.format("NOUN"))
    guess = conllu(tmp_path / "guess.conllu", words.format("VERB"))
    # Two of three spans are found, and none wrongly: 2 * 2 / (2 + 3).
    assert span_f1(get_annotator("en", f"conllu:{guess}"), gold) == 80
