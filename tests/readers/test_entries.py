import gzip
import io

import pytest

from termhouse.errors import TermhouseError
from termhouse.formats.readers import ReadOptions, TermEntry, read_entries, read_lines, read_terms

EN_FR = ReadOptions(pair=("en", "fr"))
TBX_2 = """<martif><text><body><termEntry><note>IT</note>
<langSet xml:lang="fr-FR"><ntig><termGrp><term>courriel</term></termGrp></ntig>
<tig><term>mail</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></tig></langSet>
<langSet xml:lang="en"><tig><term>email</term></tig></langSet></termEntry></body></text></martif>"""
TBX_3 = """<tbx xmlns="urn:iso:std:iso:30042:ed-2"><text><body><conceptEntry><note>IT</note>
<langSec xml:lang="en"><termSec><term>email</term></termSec></langSec>
<langSec xml:lang="fr"><termSec><term>courriel</term></termSec><termSec><term>mail</term>
<min:administrativeStatus>supersededTerm-admn-sts</min:administrativeStatus></termSec></langSec>
</conceptEntry></body></text></tbx>"""


@pytest.mark.parametrize("content", [TBX_2, TBX_3])
def test_a_termbase_is_accepted_and_its_forbidden_terms_rejected(save, content):
    assert read_entries(save("a.tbx", content), EN_FR) == [
        TermEntry("en", "fr", "email", "courriel", "accepted", "IT"),
        TermEntry("en", "fr", "email", "mail", "rejected", "IT"),
    ]


def test_a_gold_list_keeps_its_other_columns(save):
    entries = read_entries(save("a.tsv", "source\ttarget\tKind\ncat\tchat\tword\n"), EN_FR)
    assert entries == [TermEntry("en", "fr", "cat", "chat", "accepted", "", {"kind": "word"})]


def test_a_review_sheet(save):
    rows = "English;French;Status;Comment\na;w;Approved;fine\nb;x;forbidden\nc;y;;\nd;z;unreviewed;\ne;;accepted;\n"
    entries = read_entries(save("a.csv", rows), ReadOptions())
    assert [(e.status, e.note) for e in entries] == [("accepted", "fine"), ("rejected", ""), ("", ""), ("", "")]


@pytest.mark.parametrize(("row", "message"), [("a,x,acepted", "'acepted'"), ("a,b,x,accepted", "more cells")])
def test_a_decision_is_never_guessed(save, row, message):
    with pytest.raises(TermhouseError, match=f"line 2: .*{message}"):
        read_entries(save("a.csv", f"source,target,status\n{row}\n"), EN_FR)


@pytest.mark.parametrize(
    ("name", "content", "terms"),
    [
        ("a.txt", '\ufeffsource\r\n\r\n Red, green \r\n"x"\r\nsource', ["source", "Red, green", '"x"', "source"]),
        ("a.csv", 'Term\n"a, b"\nc\n', ["a, b", "c"]),
        ("a.csv", "French;English\nchat;cat\n", ["cat"]),
        ("a.tsv", "cat\t3\ndog\t4\n", ["cat", "dog"]),
        ("a.tbx", TBX_2, ["email"]),
    ],
)
def test_term_lists(save, name, content, terms):
    assert read_terms(save(name, content), EN_FR) == terms


def test_terms_from_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("café\nb\n".encode())))
    assert read_terms("-", EN_FR) == ["café", "b"]


def test_lines(save):
    assert list(read_lines(save("a.gz", gzip.compress(b"\xe9\r\n\r\n b")), "cp1252")) == ["é", "", " b"]
