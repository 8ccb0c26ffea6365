"""A termbase goes in and out whole, and in the shape that each tool imports."""

import csv
import io

import openpyxl
import pytest
from lxml import etree
from support.building import set_option
from support.concepts import brief, briefs, targets, tbx
from support.running import termhouse
from support.schemas import assert_valid, needs_schemas
from translate.storage.tbx import tbxfile

from termhouse import TermhouseError, Warehouse
from termhouse.folder.concepts import Concept, Term
from termhouse.folder.stores.decisions import Decisions
from termhouse.formats.writers import mt_glossaries
from termhouse.formats.writers.termbase import Termbase

CLIENT = """<?xml version="1.0"?>
<martif type="TBX" xml:lang="en"><text><body>
<termEntry id="valve-1">
  <descrip type="subjectField">Plumbing</descrip>
  <descrip type="relatedConcept">tap &amp; &lt;cock&gt;</descrip>
  <descripGrp><descrip type="definition">It opens under pressure.</descrip>
    <admin type="source">Manual, p. 4</admin></descripGrp>
  <transacGrp><transac type="transactionType">origination</transac><date>2020-01-02T10:30</date></transacGrp>
  <xref type="xGraphic" target="valve.png">Drawing</xref>
  <Customer>=1+1</Customer>
  <langSet xml:lang="en-GB">
    <ntig id="t1"><termGrp><term>safety valve</term><termNote type="partOfSpeech">noun</termNote></termGrp></ntig>
    <tig><term>SV</term><termNote type="termType">acronym</termNote></tig>
  </langSet>
  <langSet xml:lang="fr-FR">
    <descrip type="definition">Elle cède sous la pression.</descrip>
    <tig><term>soupape de sûreté</term><termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></tig>
    <tig><term>soupape</term><termNote type="administrativeStatus">admittedTerm-admn-sts</termNote>
      <termNote type="register">informal</termNote><note>Short.</note></tig>
    <tig><term>vanne de secours</term><termNote type="administrativeStatus">supersededTerm-admn-sts</termNote></tig>
  </langSet>
  <langSet xml:lang="de"><tig><term>Sicherheitsventil</term></tig></langSet>
</termEntry>
<termEntry id="17"><langSet xml:lang="en-GB"><tig><term>gasket</term></tig></langSet></termEntry>
</body></text></martif>"""
VALVE = "!Sicherheitsventil = !safety valve +SV = !soupape de sûreté +soupape -vanne de secours"
FIELDS = {
    ("subjectField", "Plumbing"),
    ("relatedConcept", "tap & <cock>"),
    ("definition", "It opens under pressure. (Manual, p. 4)"),
    ("transactionType", "origination (2020-01-02T10:30)"),
    ("xGraphic", "Drawing valve.png"),
    ("Customer", "=1+1"),
    ("partOfSpeech", "noun"),
    ("termType", "acronym"),
    ("definition", "Elle cède sous la pression."),
    ("register", "informal"),
    ("note", "Short."),
}
FORMATS = {"tbx": "out.tbx", "tbx3": "out.tbx", "multiterm": "out.xml", "xlsx": "out.xlsx"}


@pytest.fixture
def client(senses, tmp_path):
    (tmp_path / "client.tbx").write_text(CLIENT, "utf-8")
    assert senses.import_decisions(tmp_path / "client.tbx", "en-fr") == {"accepted": 4, "rejected": 2}
    return senses


def fields_of(concept):
    levels = [concept.fields, *concept.language_fields.values(), *(term.fields for term in concept.terms)]
    return {(field.name, line) for fields in levels for field in fields for line in field.lines()}


@pytest.mark.parametrize("format", FORMATS)
def test_a_clients_termbase_goes_out_whole_and_an_unreviewed_concept_stays_so(client, tmp_path, format):
    path, before = tmp_path / FORMATS[format], client.concepts()
    assert client.export_termbase(path, format=format) == len(before) > 15
    log = client.decisions().total
    client.import_decisions(path, "en-fr")
    assert client.concepts() == before and client.decisions().total == log

    (tmp_path / "other").mkdir()
    (tmp_path / "other" / "termhouse.toml").write_text("format_version = 1\n")
    other = Warehouse(tmp_path / "other")
    other.import_decisions(path)
    other.export_termbase(tmp_path / "again.tbx")

    found = {concept.id: concept for concept in Decisions(other.path).concepts()}
    assert {name: brief(concept) for name, concept in found.items()} == {c.id: brief(c) for c in before}
    assert (brief(found["valve-1"]), brief(found["17"])) == (VALVE, "!gasket")
    assert fields_of(found["valve-1"]) >= FIELDS
    assert {term.locale for term in found["valve-1"].terms} == {"en-GB", "fr-FR", "de"}
    assert "toolbar" not in {row["source"] for row in other.decisions(limit=1000).records()}


@needs_schemas
@pytest.mark.parametrize(
    ("format", "schema"),
    [("tbx", "TBXBasicRNGV02.rng"), ("tbx", "TBXBasiccoreStructV02.dtd"), ("tbx3", "TBXcoreStructV03.rng")],
)
def test_tbx_is_valid(client, tmp_path, format, schema):
    client.keep("C++ <1>", "en-fr", note="]]> \x01")
    client.export_termbase(tmp_path / "out.tbx", format=format)
    assert_valid(tmp_path / "out.tbx", schema)


def test_the_corpuss_locales_are_kept_and_can_be_set(senses, tmp_path):
    def read_as(source_tag, target_tag, **options):
        senses.export_termbase(tmp_path / "out.tbx", **options)
        store = tbxfile(
            io.BytesIO((tmp_path / "out.tbx").read_bytes()), sourcelanguage=source_tag, targetlanguage=target_tag
        )
        return {unit.source: unit.target for unit in store.units}.get("toolbar")

    assert read_as("en-US", "fr-CA", pair="en-fr") == read_as("en-US", "fr-CA", tool="weblate") == "barre d'outils"
    assert read_as("en-GB", "fr-BE", langs="en-GB,fr-BE") == "barre d'outils"
    set_option(senses, "locales", 'fr = "fr_CH"')
    assert read_as("en-US", "fr-CH", pair="en-fr") == "barre d'outils"
    assert senses.status().stale == []


def test_an_unreviewed_pair_of_a_glossary_does_not_come_back_as_accepted(senses, tmp_path):
    senses.accept("library", "bibliothèque", "en-fr")
    for name in ("glossary.tbx", "glossary.tmx", "glossary.xlsx"):
        senses.export(tmp_path / name, "en-fr")
        assert senses.import_decisions(tmp_path / name, "en-fr") == {"accepted": 1}
    assert senses.decisions().total == 1 and len(senses.sql("from reviewed_terms")) == 2


def test_two_termbases_may_use_one_id_for_different_things(senses, tmp_path):
    first = tbx(tmp_path / "a.tbx", ("c1", ("en", "nut", ""), ("fr", "écrou", "")))
    second = tbx(tmp_path / "b.tbx", ("c1", ("en", "bolt", ""), ("fr", "boulon", "")))
    for path in (first, second, second):
        senses.import_decisions(path)
    assert senses.sql("select distinct concept_id from reviewed_terms order by 1").rows == [("c1",), ("c1-2",)]


def test_a_clients_verdicts_and_edits_come_back_from_the_workbook(senses, tmp_path):
    senses.export_termbase(tmp_path / "review.xlsx", "en-fr")
    workbook = openpyxl.load_workbook(tmp_path / "review.xlsx")
    sheet = workbook.active
    header = [cell.value for cell in sheet[1]]
    rows = {row[1].value: dict(zip(header, row, strict=True)) for row in sheet.iter_rows(min_row=2)}
    [choices] = sheet.data_validations.dataValidation
    assert (
        choices.formula1 == '"accept,forbid,reject,dismiss,keep"' and rows["fenêtre"]["Verdict"].coordinate in choices
    )
    assert header[:2] == ["en-US", "fr-CA"] and "fenêtre" in rows["fenêtre"]["fr-CA context"].value
    edits = {
        "bibliothèque": {"Verdict": "accept", "fr-CA forbidden": "librairie", "Definition": "Macros."},
        "imprimante": {"Verdict": "Accept", "fr-CA": "imprimante laser"},
        "clavier": {"Verdict": "forbid"},
        "tableau": {"Verdict": "reject"},
        "fenêtre": {"Verdict": "dismiss"},
        "diagramme": {"Verdict": "keep"},
        "formule": {"Note": "Ask."},
    }
    for french, cells in edits.items():
        for heading, value in cells.items():
            rows[french][heading].value = value
    workbook.save(tmp_path / "review.xlsx")
    assert termhouse(senses, "import", tmp_path / "review.xlsx").returncode == 0

    assert [briefs(senses, term) for term in ("library", "printer", "keyboard", "table", "window")] == [
        ["!library = !bibliothèque -librairie"],
        ["!printer = !imprimante laser ?imprimante"],
        ["?keyboard = -clavier"],
        ["?table = ?table"],
        [],
    ]
    assert targets(senses, "chart")[0] == "chart" and targets(senses, "window")[0] == "fenêtre"
    assert (senses.concepts("library")[0].definition, senses.concepts("formula")[0].note) == ("Macros.", "Ask.")


def test_each_tool_gets_its_shape(client, tmp_path):
    def written(tool, name, **options):
        client.export_termbase(tmp_path / name, "en-fr", tool=tool, reviewed=True, **options)
        return (tmp_path / name).read_bytes().decode("utf-16" if tool == "trados" else "utf-8")

    def table(tool):
        return list(csv.reader(io.StringIO(written(tool, "out.csv").removeprefix("\ufeff"))))

    pairs = [["safety valve", "soupape de sûreté"], ["SV", "soupape de sûreté"]]
    assert written("deepl", "out.tsv") == "".join("\t".join(pair) + "\n" for pair in pairs)
    assert table("google") == pairs and table("amazon") == [["en", "fr-CA"], *pairs]
    assert written("omegat", "out.txt").splitlines()[0].split("\t") == [
        *pairs[0],
        "It opens under pressure. Do not write: vanne de secours.",
    ]
    header, *rows = table("matecat")
    assert header[:5] == ["Forbidden", "Domain", "Subdomain", "Definition", "en-US"] and header[7] == "fr-CA"
    assert {(row[0], row[4], row[7]) for row in rows} >= {("", *pairs[0]), ("TRUE", "", "vanne de secours")}
    header, first, _ = table("memoq")
    assert header[4:7] == ["English_Def", "English", "Term_Info"]
    assert first[first.index("vanne de secours") + 1].endswith(";NonTerm")
    assert '<language type="French (FR)" lang="FR-FR"/>' in written("trados", "out.xml")
    assert "<martif" in written("phrase", "out.tbx")
    entries = etree.fromstring(written("weblate", "out.tbx").encode()).findall(".//termEntry")
    assert {len(entry.findall(".//term")) for entry in entries} == {2}
    assert [entry.findall(".//term")[1].text for entry in entries if entry.get("weblate-flags")] == [
        "vanne de secours"
    ] * 2


def test_an_engines_limits_are_kept_and_what_is_left_out_is_said(monkeypatch):
    terms = [("a" * 201, "b"), *((f"term {number}", "terme") for number in range(10))]
    termbase = Termbase(
        [Concept(one, [Term("en", one), Term("fr", other)]) for one, other in terms], {"en": "en", "fr": "fr"}
    )
    monkeypatch.setattr(mt_glossaries, "_AMAZON", mt_glossaries._Engine("Amazon Translate", ",", 200, 50))
    stream = io.BytesIO()
    assert mt_glossaries.write_for_amazon(stream, termbase) == 3
    assert stream.getvalue() == b"en,fr\nterm 0,terme\nterm 1,terme\nterm 2,terme\n"
    assert [sentence.rpartition(": ")[2] for sentence in termbase.left_out] == [
        "left out 1 entry.",
        "left out 7 entries.",
    ]


@pytest.mark.parametrize(
    ("name", "options", "complaint"),
    [
        ("out.csv", {}, "cannot be a .csv file: end its name in .tbx or .xml or .xlsx, or name a tool"),
        ("out.tbx", {"tool": "deepl"}, "for deepl cannot be a .tbx file"),
        ("out.tsv", {"tool": "deepl", "langs": "en"}, "has two languages"),
        ("out.tbx", {"langs": "en,sv"}, 'no language "sv"'),
    ],
)
def test_a_wrong_request_is_named(senses_original, tmp_path, name, options, complaint):
    with pytest.raises(TermhouseError, match=complaint):
        senses_original.export_termbase(tmp_path / name, **options)
    assert list(tmp_path.iterdir()) == []
