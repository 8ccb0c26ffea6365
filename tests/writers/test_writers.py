import csv
import json
import unicodedata
import zipfile
from collections import Counter
from xml.etree import ElementTree

import openpyxl
import pyarrow.parquet
import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st
from support.schemas import assert_valid, needs_schemas

from termhouse.errors import TermhouseError
from termhouse.formats.readers import ReadOptions, Source, read_entries, read_pairs
from termhouse.formats.writers import FORMATS, write_entries, write_segments_tmx

PAIR = ("en", "fr_CA")
OPTIONS = ReadOptions(pair=PAIR)
COLUMNS = ("source", "target", "score", "status", "note", "source_example", "target_example")
ROWS = [
    ("email", "mél", 0.9, "rejected", "too rare", None, None),
    ("email", "courriel", 0.8, "accepted", None, "An email.", "Un courriel."),
    ("email", "message", 0.1, "accepted", None, None, None),
    ("=1+1", "a\x0bb", 0.5, "accepted", None, None, None),
    ("miss", None, None, None, None, None, None),
]
READABLE = [name for name in FORMATS if name != "deepl"]
PIECES = [*"=+-@'\"<>&,;|\t\n\\é😀\x85\u2028", "a b", "]]>", "&amp;", "_x0041_", "e\u0301", "0012", "a\ufffcb"]
TEXT = st.lists(st.sampled_from(PIECES), min_size=1, max_size=5).map("".join).filter(str.strip)
TERMS = st.lists(st.tuples(TEXT, TEXT), min_size=1, max_size=4)
PROPERTY = settings(
    derandomize=True, deadline=None, max_examples=30, suppress_health_check=[HealthCheck.function_scoped_fixture]
)


def export(folder, name, rows=ROWS):
    path = folder / f"out.{name}"
    return path, write_entries(path, COLUMNS, iter(rows), PAIR)


def as_rows(terms):
    return [(source, target, 0.5, "accepted", target, source, target) for source, target in terms]


@pytest.mark.parametrize("name", READABLE)
def test_decisions_read_back(tmp_path, name):
    path, written = export(tmp_path, name)
    entries = read_entries(path, OPTIONS)
    assert written == (4 if name in ("tbx", "tmx") else 5)
    assert [(e.source, e.target.replace("\x0b", " "), e.extra["score"], e.status, e.note) for e in entries] == [
        ("email", "mél", "0.9", "rejected", "too rare"),
        ("email", "courriel", "0.8", "accepted", ""),
        ("email", "message", "0.1", "accepted", ""),
        ("=1+1", "a b", "0.5", "accepted", ""),
    ]


@pytest.mark.parametrize("name", READABLE)
@PROPERTY
@given(terms=TERMS)
@example(terms=[("'=a", "_x0041_"), ("a\n\tb", "_x005F_")])
def test_awkward_text_reads_back(tmp_path, name, terms):
    def plain(text):
        # A TBX term's line breaks are layout.
        return " ".join(text.split()) if name == "tbx" else text

    path, _ = export(tmp_path, name, as_rows(terms))
    expected = [tuple(plain(unicodedata.normalize("NFC", text).strip()) for text in pair) for pair in terms]
    assert [(plain(entry.source), plain(entry.target)) for entry in read_entries(path, OPTIONS)] == expected


@needs_schemas
@pytest.mark.parametrize(
    ("name", "schema"), [("tbx", "TBXBasicRNGV02.rng"), ("tbx", "TBXBasiccoreStructV02.dtd"), ("tmx", "tmx14.dtd")]
)
@PROPERTY
@given(terms=TERMS)
def test_exports_are_valid(tmp_path, name, schema, terms):
    path, _ = export(tmp_path, name, ROWS + as_rows(terms))
    assert_valid(path, schema)


@pytest.mark.parametrize("name", ["tbx", "tmx"])
def test_xml_is_well_formed_and_has_the_example(tmp_path, name):
    root = ElementTree.parse(export(tmp_path, name)[0]).getroot()
    assert {"a b", "Un courriel."} <= set(root.itertext())


def test_tsv_bytes_on_standard_output(capsysbinary):
    write_entries("-", COLUMNS[:3], [('a "b"', "é", -0.5), ("=c", None, None)], PAIR)
    assert capsysbinary.readouterr().out.decode() == 'source\ttarget\tscore\n"a ""b"""\té\t-0.5\n\'=c\t\t\n'


def test_csv_for_excel(tmp_path):
    text = export(tmp_path, "csv")[0].read_bytes().decode()
    assert text.startswith("\ufeffsource,")
    assert list(csv.reader(text.split("\r\n")))[4][0] == "'=1+1"


def test_xlsx_holds_no_formula_and_no_date(tmp_path):
    path, _ = export(tmp_path, "xlsx")
    sheet = openpyxl.load_workbook(path).active
    assert (sheet["A5"].value, sheet["A5"].data_type, sheet["C5"].value) == ("=1+1", "s", 0.5)
    with zipfile.ZipFile(path) as archive:
        assert {member.date_time[0] for member in archive.infolist()} == {1980}
        assert b"modified" not in archive.read("docProps/core.xml")


def test_a_miss_is_null(tmp_path):
    miss = dict(zip(COLUMNS, ROWS[-1], strict=True))
    assert json.loads(export(tmp_path, "jsonl", ROWS[-1:])[0].read_text()) == miss
    table = pyarrow.parquet.read_table(export(tmp_path, "parquet", ROWS[-1:])[0])
    assert (table.to_pylist(), str(table.schema.field("score").type)) == ([miss], "double")


def test_deepl_takes_the_best_usable_translation(tmp_path):
    path, written = export(tmp_path, "deepl", ROWS + as_rows([("long", "é" * 513)]))
    assert (path.read_bytes(), written) == (b"email\tcourriel\n=1+1\ta b\n", 2)


def test_segments_as_tmx(tmp_path):
    segments = [("a\r\nb", "x\ufffcy"), ("<c>", "z")]
    assert write_segments_tmx(tmp_path / "a.tmx", segments, PAIR) == 2
    assert [pair[2:4] for pair in read_pairs(Source((tmp_path / "a.tmx",)), OPTIONS, Counter())] == segments


@pytest.mark.parametrize("name", FORMATS)
def test_the_same_rows_give_the_same_bytes_and_a_failure_changes_nothing(tmp_path, name):
    def failing():
        yield ROWS[1]
        raise TermhouseError("stopped")

    before = export(tmp_path, name)[0].read_bytes()
    assert export(tmp_path, name)[0].read_bytes() == before
    with pytest.raises(TermhouseError, match="stopped"):
        export(tmp_path, name, failing())
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]


@pytest.mark.parametrize(
    ("path", "name", "message"),
    [
        ("a.doc", None, "--format"),
        ("a.tsv", "doc", "unknown"),
        ("-", "xlsx", "standard output"),
        ("absent/a.tsv", None, "Cannot write"),
        (".", "tsv", "folder"),
        ("a.tbx", None, "at least one"),
    ],
)
def test_refusals(tmp_path, monkeypatch, path, name, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(TermhouseError, match=message):
        write_entries(path, COLUMNS, [], PAIR, name)
    assert not list(tmp_path.iterdir())
