import json

import pytest
from readers.samples import corpora, pairs, subtitles

from termhouse.errors import TermhouseError
from termhouse.formats.readers import NoPairsError

CORPORA = corpora()


@pytest.mark.parametrize("kind", CORPORA)
@pytest.mark.parametrize("pair", [None, ("en", "fr"), ("fr", "en")])
def test_every_format_in_a_folder_and_in_an_archive(save, pack, read, kind, pair):
    for name, content in CORPORA[kind].items():
        save(f"in/{name}", content)
    expected = [row[::-1] if pair == ("fr", "en") else row for row in pairs()]
    for path in ("in", pack("a.zip", CORPORA[kind])):
        reading = read(path, pair=pair)
        assert (sorted(reading.texts), reading.skipped, reading.report.left_out) == (sorted(expected), {}, [])
        assert set(reading.languages) == {pair or ("en", "fr")}


@pytest.mark.parametrize(
    ("first", "second", "language"),
    [
        ("en/it.json", "fr/it.json", "fr"),
        ("_locales/en_US/messages.json", "_locales/pt_BR/messages.json", "pt"),
        ("app_en.arb", "app_zh_Hant.arb", "zh_Hant"),
        ("en/app_en.json", "de/app_de.json", "de"),
        ("package.nls.json", "package.nls.zh-cn.json", "zh"),
        ("default.json", "fil.json", "fil"),
        ("source/a.json", "fr/a.json", "fr"),
        ("English.json", "French.json", "fr"),
    ],
)
def test_languages_in_paths(save, read, first, second, language):
    save(f"in/{first}", '{"a": {"message": "one", "description": "A number"}, "@a": {"b": "c"}}')
    save(f"in/{second}", '{"a": {"message": "two", "description": "Not this"}, "@a": {"b": "d"},} // lenient')
    assert [pair[:4] for pair in read("in", pair=None).pairs] == [("en", language, "one", "two")]


def test_the_files_with_no_language_are_in_the_one_that_pair_lacks(save, read):
    save("in/m.properties", "a=Tür\nb=nur hier\n".encode("latin-1"))
    save("in/m_fr.properties", "! x\na : l''entr\\u00e9e \\\n   ici\n")
    reading = read("in", pair=("de", "fr"))
    assert (reading.texts, reading.skipped) == ([("Tür", "l'entrée ici")], {("de", "fr", "empty"): 1})


def test_two_named_files_need_no_language_in_their_names(save, read):
    assert read(save("old.json", '{"a": "cat"}'), save("new.json", '{"a": "chat"}')).texts == [("cat", "chat")]
    with pytest.raises(NoPairsError, match="one language only"):
        read("old.json")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("a.json", {"en": {"k": "a cat"}, "fr": {"k": "un chat"}}),
        ("a.json", {"k": {"fr": "un chat", "en": "a cat"}}),
        ("a.json", [{"id": 1, "source": "a cat", "target": "un chat"}]),
        ("fr.json", {"a cat": "un chat"}),
    ],
)
def test_one_file_with_both_languages(save, read, name, value):
    assert read(save(name, json.dumps(value))).texts == [("a cat", "un chat")]


def test_android(save, read):
    content = r"""<resources><string name="a" translatable="false">{0}</string><string name="b">@string/a{0}</string>
        <string name="c">l\'<b>{0}</b>
            <xliff:g id="n">%d</xliff:g></string>
        <plurals name="d"><item quantity="other">{0}s</item><item quantity="one">{0}</item></plurals></resources>"""
    save("in/values/strings.xml", content.format("cat"))
    save("in/values-fr-rCA/strings.xml", content.format("chat"))
    assert read("in").texts == [("l'cat %d", "l'chat %d"), ("cat", "chat")]


def test_yaml_keeps_no_as_a_word_and_follows_aliases(save, read):
    save("in/en.yml", "en:\n  base: &b {no: No}\n  form:\n    <<: *b\n")
    save("in/fr.yml", "fr:\n  form:\n    no: Non\n")
    assert read("in").texts == [("No", "Non")]


@pytest.mark.parametrize(
    ("extension", "content", "cause"),
    [
        ("yml", "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(30)), "aliases"),
        ("yml", "a: &a " + "x" * 50_000 + "\nb: [" + "*a," * 1000 + "]", "aliases"),
        ("yml", "[" * 5000, "nest"),
        ("json", "[" * 300 + "]" * 300, "nested"),
        ("json", '{\n"a": broken}', "line 2"),
        ("strings", '"a" = "b";\n"c" = "d"\n"e" = "f";', "line 2"),
    ],
    ids=["laughs", "long alias", "deep yaml", "deep json", "json", "strings"],
)
def test_refusals(save, read, extension, content, cause):
    with pytest.raises(TermhouseError, match=cause):
        read(save(f"en.{extension}", content), save(f"fr.{extension}", content))


def test_keys_alone_are_not_read_as_english(save, read):
    with pytest.raises(NoPairsError, match=r"keys such as 'm\.k2'"):
        read(save("fr.po", CORPORA["keyed po"]["fr.po"]))


def test_subtitles_that_are_cut_differently(save, read):
    first = [(1, 3, "Stop the"), (3, 5, "<i>oil\npump</i>."), (6, 7, "[music]"), (9, 11, "{\\an8}Thanks.")]
    second = "WEBVTT\n\nNOTE no speech\n\nintro\n00:01.100 --> 00:05.000 line:0\n<v Ann>Arrêtez la pompe.\n\n"
    reading = read(save("a.en.srt", subtitles(first)), save("a.fr.vtt", second + "00:09.000 --> 00:11.200\nMerci.\n"))
    assert reading.texts == [("Stop the oil pump.", "Arrêtez la pompe."), ("Thanks.", "Merci.")]
    assert reading.skipped == {("en", "fr", "empty"): 1}


def test_subtitles_that_run_late_or_at_another_speed(save, read):
    def film(side, time):
        starts = [5 * n + n * n % 3 for n in range(60)]
        cues = [(time(at), time(at + 1 + n * n % 7 / 4), pairs(60)[n][side]) for n, at in enumerate(starts)]
        return save(f"a.{('en', 'fr')[side]}.srt", subtitles(cues))

    assert read(film(0, float), film(1, lambda at: at + 10)).texts == pairs(60)
    with pytest.raises(TermhouseError, match="not timed alike"):
        read(film(0, float), film(1, lambda at: at * 1.17))
