import gzip
from pathlib import Path
from xml.etree import ElementTree

import pytest

from termhouse.errors import TermhouseError
from termhouse.mt.moses import extend_corpus, extend_phrase_table, mark_up, prepare_text
from termhouse.mt.phrases import Form

FORM = Form(("en", "fr"))
ENTRIES = [("tool bar", "barre d’outils", 0.6), ("tool bar", "barre", 0.2), ("bar", "barre", 0.3)]


def lines(path):
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode().splitlines()


def test_train_appends_tokenised_pairs_in_place(text_file):
    corpus = text_file("c.en", "a", ""), text_file("c.fr", "x", "y")
    assert extend_corpus(ENTRIES[:1], corpus, corpus, FORM, repeats=2) == 2
    assert lines(corpus[0]) == ["a", "", "tool bar", "tool bar"]
    assert lines(corpus[1]) == ["x", "y", "barre d&apos; outils", "barre d&apos; outils"]


def test_abbreviations_and_dotted_names_stay_whole():
    spelled = FORM.spell(["U.S. dollar", ".NET runtime", "Mr. Smith's R&D"], "en")
    assert spelled == ["U.S. dollar", ".NET runtime", "Mr. Smith &apos;s R &amp; D"]


def test_train_writes_nothing_for_unequal_files(text_file, tmp_path):
    corpus = text_file("c.en", "a", "b"), text_file("c.fr", "x")
    with pytest.raises(TermhouseError, match=r"2 lines.*has 1"):
        extend_corpus(ENTRIES, corpus, (tmp_path / "o.en", tmp_path / "o.fr"), FORM)
    assert sorted(tmp_path.iterdir()) == list(corpus)


def test_table_stays_sorted_and_repeats_no_pair(tmp_path):
    rows = ["bar ||| barre ||| 0.1 0.2 0.3 0.4 ||| 0-0 ||| 9 3 1 ||| |||", "zoo ||| zoo ||| 1 1 1 1 ||| 0-0 ||| 1 1 1"]
    table = tmp_path / "table.gz"
    table.write_bytes(gzip.compress("\n".join(rows).encode()))
    assert extend_phrase_table(ENTRIES, table, table, FORM) == (2, 2, 1)
    assert lines(table) == [
        rows[0],
        "tool bar ||| barre d&apos; outils ||| 0.6 1 0.6 1 ||| 0-0 0-1 0-2 1-0 1-1 1-2 ||| 1 1 1",
        "tool bar ||| barre ||| 0.2 1 0.2 1 ||| 0-0 1-0 ||| 1 1 1",
        rows[1],
    ]


def test_feat_marks_every_row_of_an_old_unsorted_table(text_file, tmp_path):
    table = text_file("table", "zoo ||| zoo ||| 1 1 1 1 2.718", "bar ||| barre ||| 0.1 0.2 0.3 0.4 2.718")
    extend_phrase_table(ENTRIES, table, tmp_path / "out", FORM, feature=True, normalise=True)
    assert sorted(lines(tmp_path / "out")) == [
        "bar ||| barre ||| 0.1 0.2 0.3 0.4 2.718 2.718",
        "tool bar ||| barre d&apos; outils ||| 1 1 0.75 1 2.718 2.718",
        "tool bar ||| barre ||| 0.4 1 0.25 1 2.718 2.718",
        "zoo ||| zoo ||| 1 1 1 1 2.718 1",
    ]


@pytest.mark.parametrize("row", ["a ||| b", "a ||| b ||| 1 1 1", "a ||| b ||| (0) (1) (2) (3) ||| 1"])
def test_a_bad_table_leaves_the_output_alone(text_file, row):
    output = text_file("out", "before")
    with pytest.raises(TermhouseError, match="line 2"):
        extend_phrase_table(ENTRIES, text_file("table", "a ||| a ||| 1 1 1 1", row), output, FORM)
    assert lines(output) == ["before"]


def test_a_piped_table_is_refused_since_its_second_reading_would_be_empty(tmp_path):
    with pytest.raises(TermhouseError, match="not a pipe"):
        extend_phrase_table(ENTRIES, Path("-"), tmp_path / "out", FORM)


def test_a_score_that_is_no_probability_is_refused(text_file):
    with pytest.raises(TermhouseError, match="from 0 to 1"):
        mark_up([("a", "b", 12.0)], text_file("in", "a"), text_file("out"), FORM)


def test_forced_takes_the_longest_whole_term_and_escapes_once(text_file):
    text = text_file("in", "Tool bar, <b> &amp; [crowbar] | bar", "")
    assert mark_up(ENTRIES, text, text, FORM, normalise=True) == 2
    assert lines(text) == [
        '<mwe translation="barre d&apos; outils||barre" prob="0.75||0.25">Tool bar</mwe>, &lt;b&gt; &amp; '
        '&#91;crowbar&#93; &#124; <mwe translation="barre" prob="1">bar</mwe>',
        "",
    ]


def test_forced_markup_is_well_formed_whatever_the_terms_hold(text_file):
    text = text_file("in", "the user &apos;s R &amp; D")
    mark_up([("user's R&D", '"R<D" || x', 1.0)], text, text, FORM)
    [term] = ElementTree.fromstring(f"<line>{lines(text)[0]}</line>")
    assert (term.text, term.get("translation")) == ("user 's R & D", '" R < D " | | x')


def test_on_lemmas_the_text_and_the_lexicon_meet(text_file):
    form, text = Form(("en", "fr"), lemmas=True, lowercase=True), text_file("in", "The children have new houses.")
    prepare_text(text, text, "en", form)
    mark_up([("new houses", "Maisons neuves", 0.5)], text, text, form)
    assert lines(text) == ['the child have <mwe translation="maison neuf" prob="0.5">new house</mwe> .']


def test_chinese_entries_are_cut_into_words():
    assert Form(("en", "zh")).spell(["教育制度改革"], "zh")[0].split()[-1] == "改革"
