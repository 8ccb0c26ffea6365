import pytest
from readers.samples import memory, word, word_table, xliff

from termhouse.errors import TermhouseError
from termhouse.formats.readers import NoPairsError


def segment(unit="", target="", trados=""):
    definitions = f'<sdl:seg-defs><sdl:seg id="1" {trados}/></sdl:seg-defs>' if trados else ""
    return xliff(f"<trans-unit {unit}><source>pump</source><target {target}>pompe</target>{definitions}</trans-unit>")


@pytest.mark.parametrize(
    "content",
    [
        segment('mq:status="PreTranslated" mq:percent="88"'),
        segment('mq:status="MachineTranslated"'),
        segment('m:confirmed="0" m:score="0.9"'),
        segment(trados='conf="Draft" origin="interactive"'),
        segment(trados='origin="nmt"'),
        segment(target='state="needs-adaptation"'),
        segment(target='state="needs-review-translation" state-qualifier="tm-suggestion"'),
        '<xliff srcLang="en" trgLang="fr"><unit><segment state="initial"><source>pump</source><target>pompe</target>'
        "</segment></unit></xliff>",
        '<TS language="fr"><message><source>pump</source><translation type="unfinished">pompe</translation>'
        "</message></TS>",
        '<tmx><tu creationid="MT!"><tuv lang="en"><seg>pump</seg></tuv><tuv lang="fr"><seg>pompe</seg></tuv>'
        "</tu></tmx>",
    ],
)
def test_what_nobody_approved_needs_the_option(save, read, content):
    with pytest.raises(NoPairsError, match=r"no approved translation.*1 pair.*--unapproved"):
        read(save("a.xml", content))
    assert read("a.xml", unapproved=True).texts == [("pump", "pompe")]


@pytest.mark.parametrize(
    "content",
    [
        segment('mq:status="ManuallyConfirmed" mq:percent="70"'),
        segment('mq:status="PreTranslated" mq:percent="101"'),
        segment('m:confirmed="2" m:score="0.7"'),
        segment(trados='conf="Translated" origin="tm" percent="70"'),
        segment(target='state="translated" state-qualifier="fuzzy-match"'),
        segment('approved="yes"', 'state="new"'),
    ],
)
def test_a_match_that_was_confirmed_is_read(save, read, content):
    assert read(save("a.xlf", content)).texts == [("pump", "pompe")]


def test_tracked_deletions_are_dropped_and_counted(pack, read):
    content = segment().replace("pompe", '<mrk mtype="x-mq-tc" mq:tctype="del">vanne</mrk>pompe')
    reading = read(pack("a.mqxlz", {"document.mqxliff": content, "skeleton.xml": "<a/>"}))
    assert (reading.texts, reading.report.counts) == ([("pump", "pompe")], {"deleted": 1})


def test_the_codes_of_a_trados_memory(save, read):
    parts = [
        ("Tag", "Type", "Start"),
        ("Text", "Value", "oil"),
        ("Tag", "Type", "Standalone"),
        ("Text", "Value", "pump"),
    ]
    source = "".join(f"<{kind}><{field}>{value}</{field}></{kind}>" for kind, field, value in parts)
    reading = read(save("a.sdltm", memory([(source, "pompe"), ("<broken", "x")])))
    assert (reading.texts, reading.skipped) == ([("oil\ufffcpump", "pompe")], {("en", "fr", "malformed"): 1})


def test_a_word_table_among_others(save, read):
    tables = [[("Client", "Acme", "2025")], [("English", "French"), ("oil pump", "pompe à huile")], [("lid", "capot")]]
    path = save("a.docx", word("".join(map(word_table, tables))))
    assert read(path, pair=None).texts == [("oil pump", "pompe à huile"), ("lid", "capot")]


def test_a_word_document_with_a_small_table_is_no_bilingual_file(save, read):
    path = save("a.docx", word("<w:p><w:t>A long report on pumps.</w:t></w:p>" + word_table([("size", "big")])))
    with pytest.raises(NoPairsError, match="--documents"):
        read(path)


@pytest.mark.parametrize("name", ["a.sdlppx", "a.docx"])
def test_the_limit_on_expansion(pack, read, monkeypatch, name):
    monkeypatch.setattr("termhouse.formats.readers.limits.FREE_EXPANSION", 100_000)
    with pytest.raises(TermhouseError, match="250 times"):
        read(pack(name, {"a.sdlxliff": " " * 3_000_000}))
