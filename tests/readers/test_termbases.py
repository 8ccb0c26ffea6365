import pytest

from termhouse.errors import TermhouseError
from termhouse.formats.readers import ReadOptions, read_entries
from termhouse.formats.readers.inputs import file_input
from termhouse.formats.readers.registry import read_units
from termhouse.formats.readers.statuses import parse_meaning

GOOD, BAD = ("pump", "pompe", "accepted"), ("pump", "pompeuse", "rejected")


def concepts(path, **options):
    units = read_units(file_input(path), ReadOptions(**options))
    return [list(zip(u.languages, u.texts, u.details or [{}] * len(u.texts), strict=True)) for u in units]


@pytest.mark.parametrize(
    "content",
    [
        "en-GB,fr-FR,Forbidden\npump,pompe,\npump,pompeuse,x\n",
        "CID,en,en_forbidden,fr,fr_forbidden\n1,pump,false,pompe,false\n1,pump,false,pompeuse,true\n",
        "Term [en],Status [en],Term [fr],Status [fr]\npump,admitted,pompe,preferred\npump,admitted,pompeuse,obsolete\n",
        "English_United_Kingdom,Term_Info,French,Term_Info,French,Term_Info\npump,,pompe,,pompeuse,HalfPrefix;NonTerm\n",
        "Terme anglais;Terme français;État\npump;pompe;Validée\npump;pompeuse;À éviter\n",
        "Englische Benennung;Französisch;Status Französisch\npump;pompe;freigegeben\npump;pompeuse;verboten\n",
        "英语,法语,状态\npump,pompe,已批准\npump,pompeuse,禁用\n",
        "English,French,Forbidden terms (fr)\npump,pompe,pompeuse\n",
        "English,French,Status\npump,pompe|pompeuse,preferred|deprecated\n",
        "Concept,Language,Term,Usage\n7,English,pump,\n8,English,lid,\n7,French,pompe,\n7,French,pompeuse,obsolete\n",
        "CID,en,fr,fr_forbidden\n1,pump,pompe,false\n1,,pompeuse,true\n",
        ">>L<<English,English source,>>L<<French,fr (do not use)\npump,a manual,pompe,pompeuse\n",
        "term,translatable,forbidden,fr\npump,Yes,No,pompe\npump,Yes,Yes,pompeuse\n",
        "#UTX 1.20; lang: en/fr\n#src:en\ttgt:fr\tterm status\npump\tpompe\tnon-standard\npump\tpompeuse\tforbidden\n",
    ],
)
@pytest.mark.parametrize("pair", [None, ("en", "fr")])
def test_a_forbidden_term_as_each_tool_marks_it(save, content, pair):
    path = save("a.csv", content)
    entries = read_entries(path, ReadOptions(pair=pair))
    assert [(entry.source, entry.target, entry.status) for entry in entries] == [GOOD, BAD]
    meanings = {
        (text, parse_meaning(about.get("status", "ok"))) for terms in concepts(path) for _, text, about in terms
    }
    assert {text for text, meaning in meanings if meaning == "forbidden"} == {"pompeuse"}


def test_a_forbidden_row_spares_the_term_that_another_row_allows_in_any_column(save):
    found = concepts(save("a.csv", "Forbidden,fr,en\n,pompe,pump\nx,pompeuse,pump\n"))
    assert {text: about.get("status") for _, text, about in found[1]} == {"pompeuse": "forbidden", "pump": None}


def test_a_forbidden_term_is_no_translation_in_a_corpus(save, read):
    path = save("a.csv", "en,fr,status\npump,pompe,ok\npump,pompeuse,banned\nlid,couvercle,whatever\n")
    assert read(path).texts == [("pump", "pompe"), ("lid", "couvercle")]
    assert len(read(path, unapproved=True).texts) == 3


def test_every_cell_goes_with_its_term(save):
    header = "ID;Domaine;Définition;Remarque;Comments;en;en_pos;fr-CA;Définition (fr);Exemple FR;Note fr;DNT;Client"
    row = "4;pumps;A machine;one;two;pump;noun;pompe | surpresseur;Une machine;La pompe fuit.;rare;no;Acme"
    shared = {"id": "4", "subject": "pumps", "concept_definition": "A machine", "concept_note": "one\ntwo"}
    french = shared | {"definition": "Une machine", "example": "La pompe fuit.", "note": "rare", "client": "Acme"}
    assert concepts(save("a.csv", f"{header}\n{row}\n")) == [
        [
            ("en", "pump", shared | {"part_of_speech": "noun", "client": "Acme"}),
            ("fr_CA", "pompe", french),
            ("fr_CA", "surpresseur", french),
        ]
    ]


def test_definitions_are_no_translations(save):
    with pytest.raises(TermhouseError, match="one column of text"):
        concepts(save("a.csv", "Term,Definition\npump,a machine\n"), pair=("en", "fr"))


def test_what_is_not_translated_is_kept(save):
    [terms] = concepts(save("a.csv", "term,translatable,fr\nAcme,No,\n"))
    assert terms[0] == ("en", "Acme", {"status": "keep"})


@pytest.mark.parametrize(
    ("cell", "terms"),
    [
        ("pompe; surpresseur;", ["pompe", "surpresseur"]),
        ("pompe (eau; huile)", ["pompe (eau; huile)"]),
        ("opérateur ||", ["opérateur ||"]),
        ("entrée/sortie, série", ["entrée/sortie, série"]),
        ("La pompe fuit; il faut la changer.", ["La pompe fuit; il faut la changer."]),
    ],
)
def test_synonyms_in_a_cell(save, cell, terms):
    assert [entry.target for entry in read_entries(save("a.tsv", f"en\tfr\npump\t{cell}\n"), ReadOptions())] == terms


@pytest.mark.parametrize(
    "content", ["pump,pompe,EN,FR\n", "pump,pompe,en,fr\nlid,Deckel,en,de\n", "EN,pump,FR,pompe\n" * 2]
)
def test_language_codes_are_no_texts(save, read, content):
    assert set(read(save("a.csv", content)).texts) == {("pump", "pompe")}


def test_codes_are_refused_even_where_they_are_named(save, read):
    with pytest.raises(TermhouseError, match="holds language codes"):
        read(save("a.csv", "pump,FR\nlid,FR\ncap,FR\n"))


@pytest.mark.parametrize("first", ["", "# Glossary in tab-separated format -*- coding: utf-8 -*-\n"])
@pytest.mark.parametrize("columns", [None, ("1", "2")])
def test_omegat(save, first, columns):
    path = save("a.txt", f"{first}pump\tpompe\nlid\tcouvercle\tnot capot\ncap\tbouchon\n")
    entries = read_entries(path, ReadOptions(pair=("en", "fr"), columns=columns))
    assert [(entry.target, entry.note) for entry in entries] == [
        ("pompe", ""),
        ("couvercle", "not capot"),
        ("bouchon", ""),
    ]


def test_the_report_says_what_each_column_was_taken_to_be(save):
    options = ReadOptions()
    read_entries(save("a.csv", "en,fr,French (definition),Client\npump,pompe,Une machine,Acme\n"), options)
    assert [meaning for _, meaning in options.report.columns] == [
        "term in English",
        "term in French",
        "definition, for French",
        "other information",
    ]
