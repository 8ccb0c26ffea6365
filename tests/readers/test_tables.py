import csv
import io
import json
import unicodedata

import openpyxl
import pyarrow
import pyarrow.parquet
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from termhouse.errors import TermhouseError
from termhouse.formats.readers import NoPairsError

PAIRS = [("the window", "la fenêtre"), ("open, then close", "ouvrir, puis fermer")]
CLEAN = "".join(f"{source}\t{target}\n" for source, target in PAIRS)
PROPERTY = settings(derandomize=True, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(codec) for codec in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        unicodedata.normalize("NFD", CLEAN),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\t\n\n"),
        CLEAN.replace("\t", ";"),
        CLEAN.replace("\t", " ||| "),
        CLEAN.replace("\n", "\t0.93\n"),
        "sep=;\n" + CLEAN.replace("\t", ";"),
        "EN\tfr-FR\n" + CLEAN,
        "Source text\tTranslation\n" + CLEAN,
        "Our memory\nExported\ttoday\n\nEnglish\tFrench\n" + CLEAN,
        'ID,Target (FR),Note,text_en\n1,la fenêtre,x,the window\n2,"ouvrir, puis fermer",,"open, then close"',
        '"the window"\t"la fenêtre"\n"open, then close"\t"ouvrir, puis fermer"\n',
        'the window\tla fenêtre\n"open, then close"\t"ouvrir, puis fermer"\n',
    ],
)
@pytest.mark.parametrize("name", ["a.tsv", "a.csv"])
def test_a_file_as_people_save_it(save, read, name, content):
    reading = read(save(name, content))
    assert (reading.texts, reading.skipped) == (PAIRS, {})


@pytest.mark.parametrize(
    ("language", "text", "codec"),
    [("ko", "파일을 엽니다", "cp949"), ("zh", "打开文件", "gb18030"), ("ru", "Открыть файл", "cp1251")],
)
def test_the_language_tells_the_code_page(save, read, language, text, codec):
    path = save("a.tsv", f"en\t{language}\nOpen the file\t{text}\n".encode(codec))
    assert read(path, pair=None).texts == [("Open the file", text)]


@pytest.mark.parametrize("codec", ["mac_roman", "cp850", "gb18030"])
def test_an_unexpected_code_page_is_refused_until_named(save, read, codec):
    path = save("a.tsv", "a\tb\nthe data\tles données\n".encode(codec))
    with pytest.raises(TermhouseError, match=r"a\.tsv, line 2: .*--encoding"):
        read(path)
    assert read(path, encoding=codec).texts[1] == ("the data", "les données")


def test_latin_9_is_not_taken_for_windows_1252(save, read):
    with pytest.raises(TermhouseError, match="--encoding"):
        read(save("a.tsv", ("summer\tété\n" * 50 + "work\tœuvre\n").encode("iso8859_15")))


def test_a_code_page_that_shows_late_in_the_file(save, read):
    path = save("a.tsv", (f"{'a' * 500}\tb\n" * 1200 + "summer\tété\n").encode("cp1252"))
    assert read(path).texts[-1] == ("summer", "été")


def test_damaged_utf8_is_not_taken_for_a_code_page(save, read):
    with pytest.raises(TermhouseError, match="line 2"):
        read(save("a.tsv", "summer\tété\n".encode() + b"a\t\xe9\n"))


@pytest.mark.parametrize(
    "rows",
    [
        [('"never closed', "jamais"), ("b", "y"), ("c", "z")],
        [('"opened', "x"), ("b", "y"), ('closed"', "z")],
        [('"Hello."', '"Bonjour."'), ('say "no"', 'dire "non"')],
        [('"Hello."', '"Bonjour."'), ("b", "y")],
    ],
)
def test_quotation_marks_in_a_raw_tsv_are_text(save, read, rows):
    assert read(save("a.tsv", "".join(f"{a}\t{b}\n" for a, b in rows))).texts == rows


def test_an_unclosed_quotation_mark_in_a_csv_swallows_no_row(save, read):
    assert read(save("a.csv", '"a,x\nb,y\n"c, d",z\n')).texts == [('"a', "x"), ("b", "y"), ("c, d", "z")]


# A cell with both a tab and a line break can be the very bytes of two raw rows.
AWKWARD = (st.text('ab ,;"\té\u2028', max_size=8) | st.text('ab ,;"é\n', max_size=8)).map(lambda text: f"w{text}w")


@PROPERTY
@given(st.lists(st.tuples(AWKWARD, AWKWARD), min_size=1, max_size=5), st.sampled_from("\t,;"))
def test_what_the_csv_module_writes_reads_back(save, read, rows, delimiter):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows([("en", "fr"), *rows])
    assert read(save("a.tsv" if delimiter == "\t" else "a.csv", stream.getvalue())).texts == rows


@PROPERTY
@given(st.binary(max_size=40), st.sampled_from(["tsv", "csv", "jsonl", "po", "mo", "tmx", "xlsx", "parquet", "zip"]))
def test_any_bytes_give_clean_text_or_a_sentence(save, read, content, extension):
    try:
        texts = read(save(f"a.{extension}", b"a\t" + content)).texts
    except TermhouseError as error:
        assert f"a.{extension}" in str(error)
    else:
        assert all(text and text == text.strip() and b"\0" not in text.encode() for pair in texts for text in pair)


def test_pipes_without_spaces(save, read):
    assert read(save("a.txt", "a ||| b\ncat||| chat\nc\td ||| e\n")).texts == [
        ("a", "b"),
        ("cat", "chat"),
        ("c\td", "e"),
    ]


def test_skips_are_counted_and_positions_are_lines(save, read):
    reading = read(save("a.tsv", "a\tx\nb\t\nno tab\nc\ty\tz\n\nd\tw\n"))
    assert [pair.position for pair in reading.pairs] == [1, 6]
    assert reading.skipped == {("en", "fr", "empty"): 1, ("en", "fr", "malformed"): 2}


def test_a_multilingual_table_needs_no_pair(save, read):
    path = save("a.csv", "No,English,French,de\n1,cat,chat,Katze\n")
    assert read(path, pair=None).languages == [("en", "fr"), ("en", "de"), ("fr", "de")]
    assert read(path, pair=("de", "en")).texts == [("Katze", "cat")]


def test_short_words_are_not_a_header(save, read):
    assert read(save("a.tsv", "or\tso\nit\tce\n")).texts == [("or", "so"), ("it", "ce")]


def test_a_row_that_looks_like_a_header_loses_no_pair_above_it(save, read):
    path = save("a.tsv", "cat\tchat\nEnglish\tFrançais\ndog\tchien\n")
    assert read(path).texts == [("cat", "chat"), ("dog", "chien")]


def test_a_name_can_give_the_pair_and_contradict_one(save, read):
    path = save("news.en-es.tsv", "cat\tgato\n")
    assert read(path, pair=None).languages == [("en", "es")]
    with pytest.raises(NoPairsError, match="its languages are en, es"):
        read(path)


@pytest.mark.parametrize(
    ("content", "options", "settled_by", "texts"),
    [
        ("cat,chat\n", {"pair": None}, {"pair": ("en", "fr")}, [("cat", "chat")]),
        ("cat,chat,Katze\n", {}, {"columns": ("1", "3")}, [("cat", "Katze")]),
        ("a,b,c\ncat,chat,Katze\n", {}, {"columns": ("A", "b")}, [("cat", "chat")]),
        ("a,b;c\n", {}, {"delimiter": ";"}, [("a,b", "c")]),
    ],
)
def test_an_ambiguity_names_the_option_that_settles_it(save, read, content, options, settled_by, texts):
    path = save("a.csv", content)
    with pytest.raises(TermhouseError, match=f"--{next(iter(settled_by))}"):
        read(path, **options)
    assert read(path, **settled_by).texts == texts


def test_header_options(save, read):
    assert read(save("a.csv", "left,right\ncat,chat\n"), header=True).texts == [("cat", "chat")]
    assert read(save("b.csv", "en,fr\n"), header=False).texts == [("en", "fr")]


@pytest.mark.parametrize(
    ("content", "pair"),
    [("파일을 엽니다\tOpen the file\n", ("en", "ko")), ("ouvrir le fichier\topen the file\n" * 20, ("en", "fr"))],
)
def test_swapped_sides(save, read, content, pair):
    path = save("a.tsv", content)
    with pytest.raises(TermhouseError, match="swapped"):
        read(path, pair=pair)
    assert read(path, pair=pair[::-1]).texts


def test_sheets(tmp_path, read):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Read me first"])
    for title in ("One", "Two"):
        sheet = workbook.create_sheet(title)
        for row in (["A title"], [], [None, "English", "French"], [None, f"{title}_x000D_a", 2]):
            sheet.append(row)
        workbook.save(tmp_path / f"{title}.xlsx")
    assert read("One.xlsx").pairs == [("en", "fr", "One\ra", "2", "", 4)]
    with pytest.raises(TermhouseError, match=r"'One', 'Two'.*--sheet"):
        read("Two.xlsx")
    assert read("Two.xlsx", sheet="two").texts == [("Two\ra", "2")]


def test_json_lines_and_parquet(save, read, tmp_path):
    records = [{"id": number, "translation": {"fr": fr, "en": en}} for number, (en, fr) in enumerate(PAIRS)]
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist(records), tmp_path / "a.parquet")
    assert read("a.parquet").texts == PAIRS
    assert read(save("a.jsonl", "\n".join(map(json.dumps, records)))).texts == PAIRS
    assert read(save("b.jsonl", '["a\\u0000b", "\\ud800c"]')).texts == [("a b", "\ufffdc")]


def test_languages_given_by_row(save, read):
    path = save("a.tsv", "source_lang\ttarget_lang\tsource\ttarget\nfr\ten\tchat\tcat\nen\tde\tcat\tKatze\n")
    assert read(path).texts == [("cat", "chat")]


@pytest.mark.parametrize("line", ["{broken", "3", "[" * 100_000], ids=["syntax", "scalar", "deep"])
def test_bad_json_names_its_line(save, read, line):
    with pytest.raises(TermhouseError, match="line 2"):
        read(save("a.jsonl", '{"en": "a", "fr": "b"}\n' + line))
