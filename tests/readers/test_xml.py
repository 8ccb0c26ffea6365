import tracemalloc
from collections import Counter

import pytest

from termhouse.errors import TermhouseError
from termhouse.formats.readers import NoPairsError, ReadOptions, Source, limits, read_pairs


def unit(**texts):
    variants = (f'<tuv xml:lang="{tag.replace("_", "-")}"><seg>{text}</seg></tuv>' for tag, text in texts.items())
    return f"<tu>{''.join(variants)}</tu>\n"


def tmx(*units, prolog=""):
    return f'{prolog}<tmx version="1.4">\n<header srclang="EN"/><body>\n{"".join(units)}</body></tmx>'


def xliff(body, languages='source-language="en-US" target-language="fr-FR"'):
    return f'<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2"><file {languages}><body>{body}</body></file></xliff>'


def test_regions_fold(save, read):
    path = save("a.tmx", tmx(unit(en_US="cat", es_ES="gato"), unit(ES="perro", EN_GB="dog")))
    reading = read(path, pair=None)
    assert (reading.languages, reading.texts) == ([("en", "es")] * 2, [("cat", "gato"), ("dog", "perro")])


def test_regions_stay_when_named_or_alone(save, read):
    path = save("a.tmx", tmx(unit(en="email", fr="mél", fr_CA="courriel"), unit(en_US="color", en_GB="colour")))
    assert read(path, pair=("en", "fr_CA")).texts == [("email", "courriel")]
    assert read(path, pair=None).languages == [("en", "fr"), ("en_US", "en_GB")]


def test_chinese_scripts_stay_apart(save, read):
    path = save("a.tmx", tmx(unit(en="software", zh_TW="軟體", zh_CN="软件")))
    assert read(path, pair=("en", "zh")).texts == [("software", "软件")]


def test_units_do_not_mix_and_a_missing_pair_names_the_languages(save, read):
    path = save("a.tmx", tmx(unit(en="cat", de="Katze"), unit(en="dog", fr="chien")))
    assert read(path, pair=None).languages == [("en", "de"), ("en", "fr")]
    with pytest.raises(NoPairsError, match="no de-fr pairs; its languages are de, en, fr"):
        read(path, pair=("de", "fr"))


@pytest.mark.parametrize(
    ("segment", "text"),
    [
        ("a <bpt>&lt;b></bpt>bo<ept>&lt;/b></ept>ld <hi>cat</hi>", "a bold cat"),
        ("one<ph>&lt;br/></ph>two", "one\ntwo"),
        ('one<ph type="lb"/>two', "one\ntwo"),
        ("one<ept>&lt;/td></ept>two", "one\ntwo"),
        ("<ph/> one<ph>&lt;img alt=<sub>hidden</sub>></ph>two<ph/>", "one\ufffctwo"),
        ("<ut>{\\b </ut>one<ut>}</ut>s", "ones"),
        ("one&#xB;two\x1fthree", "one two three"),
    ],
)
def test_inline_codes(save, read, segment, text):
    assert read(save("a.tmx", tmx(unit(en=segment, fr="x")))).texts == [(text, "x")]


@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-16"),
        ("UTF-16", "utf-8"),
        ("ISO-8859-1", "utf-8"),
        ("macintosh", "mac_roman"),
        ("UTF-8", "cp1252"),
    ],
)
def test_declarations_true_and_false(save, read, declared, actual):
    prolog = f'\n<?xml version="1.0" encoding="{declared}"?><!DOCTYPE tmx SYSTEM "absent.dtd">'
    content = tmx(unit(en="summer", fr="été"), prolog=prolog).replace("xml:lang", "lang")
    assert read(save("a.xml", content.encode(actual)), pair=None).texts == [("summer", "été")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (tmx(unit(en="R & D", fr="x")), r"a\.tmx, line 3: .*&amp;"),
        (tmx(unit(en="a", fr="x"))[:-9], "cut short"),
        (tmx(unit(en="&e;", fr="x"), prolog='<!DOCTYPE tmx [<!ENTITY e "a">]>'), "entity 'e' is never expanded"),
        (tmx(unit(en="<hi>" * 300 + "</hi>" * 300, fr="x")), "nested more than 200"),
        (tmx("<tu>" + '<tuv lang="en"/>' * 1001 + "</tu>"), "more than 1,000 texts"),
        ("<html/>", "--format"),
    ],
    ids=["ampersand", "truncated", "entity", "depth", "texts", "root"],
)
def test_refusals(save, read, content, message):
    with pytest.raises(TermhouseError, match=message):
        read(save("a.tmx", content))


def test_other_xml(save, read):
    with pytest.raises(NoPairsError, match="not TMX, XLIFF or TBX"):
        read(save("a.xml", "<a>\tb</a>"))


def test_a_dtd_is_not_loaded(save, read):
    dtd = save("own.dtd", '<!ENTITY e "loaded">')
    with pytest.raises(TermhouseError, match="never expanded"):
        read(save("a.tmx", tmx(unit(en="&e;", fr="x"), prolog=f'<!DOCTYPE tmx SYSTEM "{dtd}">')))


def test_the_limit_on_a_unit(save, read, monkeypatch):
    monkeypatch.setattr(limits, "LONGEST_RECORD", 300_000)
    with pytest.raises(TermhouseError, match="longer than 300,000"):
        read(save("a.tmx", tmx(unit(en="a" * 900_000, fr="x"))))


def test_memory_does_not_grow_with_the_file(save):
    def peak(units):
        source = Source((save("a.tmx", tmx(unit(en="a" * 900, fr="b" * 900) * units)),))
        tracemalloc.start()
        try:
            assert sum(1 for _ in read_pairs(source, ReadOptions(), Counter())) == units
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(4000) < 1.5 * peak(800)


def test_xliff_ignores_suggestions(save, read):
    suggestion = "<alt-trans><source>cats</source><target>chats</target></alt-trans>"
    body = f"""<trans-unit><source>dog</source>{suggestion}</trans-unit>
        <trans-unit>{suggestion}<source>a <g>big</g><x ctype="lb"/>cat</source><target>chat</target></trans-unit>"""
    reading = read(save("a.xlf", xliff(body)), pair=None)
    assert (reading.texts, reading.skipped) == ([("a big\ncat", "chat")], {("en", "fr", "empty"): 1})


def test_trados_segments_join_on_their_ids(save, read):
    def marks(*texts):
        return "".join(f'<mrk mtype="seg" mid="{mid}">{text}</mrk>' for mid, text in texts)

    body = f"""<trans-unit><source>A B C</source><seg-source><g>{marks("1A", "2B", "3C")}</g></seg-source>
        <target>{marks("3z", (1, '<mrk mtype="x-sdl-deleted">old </mrk>x'))}</target>
        <sdl:seg-defs><sdl:seg id="3" conf="RejectedTranslation"/></sdl:seg-defs></trans-unit>"""
    reading = read(save("a.sdlxliff", xliff(body)))
    assert (reading.texts, reading.skipped) == ([("A", "x")], {("en", "fr", "empty"): 1, ("en", "fr", "unapproved"): 1})


@pytest.mark.parametrize("version", ["2.0", "2.2"])
def test_xliff_2_with_one_of_two_segments_translated(save, read, version):
    content = f"""<xliff xmlns="urn:oasis:names:tc:xliff:document:{version}" srcLang="en" trgLang="fr"><file><unit>
        <originalData><data id="d">&lt;br></data></originalData>
        <segment><source><pc>One</pc><ph dataRef="d"/>cat</source><target>Un
            chat</target></segment>
        <ignorable><source>-</source><target>-</target></ignorable>
        <segment><source>Two</source></segment></unit></file></xliff>"""
    assert read(save("a.xliff", content), pair=None).texts == [("One\ncat", "Un chat")]


def test_xliff_without_a_target_language(save, read):
    path = save("a.xlf", xliff("<trans-unit><source>a</source><target>x</target></trans-unit>", 'source-language="en"'))
    with pytest.raises(TermhouseError, match="--pair"):
        read(path, pair=None)
    assert read(path, pair=("fr", "en")).texts == [("x", "a")]
