import gzip

import pytest
from click.testing import CliRunner

from termhouse.cli import termhouse

JACCARD = ("--pair", "en-fr", "--method", "jaccard")


@pytest.fixture
def mt(planted_warehouse):
    def run(*arguments, warehouse=planted_warehouse):
        done = CliRunner().invoke(termhouse, ["--warehouse", str(warehouse.path), "mt", *map(str, arguments)])
        assert done.exit_code == 0, done.exception
        return done

    return run


def lines(path):
    return path.read_text(encoding="utf-8").splitlines()


def test_train_appends_multiword_entries_to_both_sides(mt, text_file, tmp_path):
    outputs = tmp_path / "more.en", tmp_path / "more.fr"
    mt("train", text_file("en", "a cat"), text_file("fr", "un chat"), "-o", *outputs, "--pair", "en-fr", "--repeats", 2)
    pairs = list(zip(*map(lines, outputs), strict=True))
    assert pairs[0] == ("a cat", "un chat")
    assert pairs.count(("page break", "saut de page")) == 2
    assert ("printer", "imprimante") not in pairs


@pytest.mark.parametrize(("command", "old", "new"), [("table", "", ""), ("feat", " 1", " 2.718")])
def test_table_and_feat_extend_a_phrase_table(mt, text_file, tmp_path, command, old, new):
    table = text_file("table", "cat ||| chat ||| 0.5 0.4 0.3 0.2")
    mt(command, table, "-o", tmp_path / "out.gz", "--normalise", "--lemmas", *JACCARD)
    rows = gzip.decompress((tmp_path / "out.gz").read_bytes()).decode().splitlines()
    assert f"cat ||| chat ||| 0.5 0.4 0.3 0.2{old}" in rows
    assert f"vertical line ||| ligne vertical ||| 1 1 1 1{new}" in rows


def test_forced_marks_prepared_text_and_leaves_out_rejected_entries(mt, warehouse, text_file, tmp_path):
    warehouse.reject("file name", "nom de fichier", "en-fr")
    text, marked = tmp_path / "lemmas", tmp_path / "marked"
    mt("prepare", text_file("raw", "Page breaks & file names."), "-o", text, "--lang", "en", "--lemmas")
    mt("forced", text, "-o", marked, "--lemmas", "--normalise", *JACCARD, warehouse=warehouse)
    assert lines(marked) == ['<mwe translation="saut de page" prob="1">page break</mwe> &amp; file name .']


def test_compare_prints_its_figures_and_records_them(mt, warehouse, text_file):
    source = text_file("test.en", "insert a page break here", "nothing to see at all")
    right = ["insérez un saut de page ici", "rien à voir du tout"]
    files = (
        text_file("ref", *right),
        text_file("base", "insérez un bris de page ici", right[1]),
        text_file("new", *right),
    )
    printed = mt("compare", source, *files, "--samples", 50, *JACCARD, warehouse=warehouse).stdout
    assert printed.splitlines()[3].split()[:4] == ["all", "2", "new", "100.0"]
    rows = warehouse.sql("select method, subset, metric, value from metrics where kind = 'mt' and name = 'ref'")
    figures = {row[:3]: row[3] for row in rows}
    ter = [figures["base", subset, "ter"] for subset in ("all", "with_terms", "terms")]
    assert ter == pytest.approx([100 / 11, 100 / 6, 100 / 3], abs=1e-3)
    assert 0 < figures["new", "all", "bleu_p_value"] <= 1
    assert ("base", "all", "bleu_p_value") not in figures
