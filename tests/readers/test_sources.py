import bz2
import gzip
import lzma
import pickle
import random
import subprocess
import sys
import zipfile

import pytest

from termhouse.errors import TermhouseError
from termhouse.formats.readers import NoPairsError, ReadOptions, discover, limits


def test_an_empty_line_shifts_nothing(save, read):
    reading = read(save("one", "a\n\nb"), save("two", "x\ny\nz"))
    assert (reading.texts, reading.skipped) == ([("a", "x"), ("b", "z")], {("en", "fr", "empty"): 1})


def test_unequal_files_are_refused_with_both_counts(save, read):
    with pytest.raises(TermhouseError, match=r"c\.en has 3 lines and .*c\.fr has 4"):
        read(save("c.en", "a\nb\nc\n"), save("c.fr", "w\nx\ny\nz\n"))


@pytest.mark.parametrize("char", ["\t", "\r", "\x85", "\u2028", "\x0b", "\x0c"])
def test_only_a_line_feed_ends_a_line(save, read, char):
    reading = read(save("a.txt", f"a{char}b\nc\n"), save("b.txt", "x\ny\n"))
    assert reading.texts == [(f"a{char}b", "x"), ("c", "y")]


def test_suffixes_outrank_the_order_of_the_files(save, read):
    assert read(save("c.fr", "chat\n"), save("c.en", "cat\n")).texts == [("cat", "chat")]


def test_korean_in_the_english_file(save, read):
    with pytest.raises(TermhouseError, match=r"English holds Korean.*swapped"):
        read(save("one", "고양이\n"), save("two", "cat\n"), pair=("en", "ko"))


def test_two_tables_are_not_taken_for_aligned_files(save, read):
    assert read(save("a.txt", "a\tx\n"), save("b.txt", "b\ty\n")).texts == [("a", "x"), ("b", "y")]


def test_folders_and_globs(save, tmp_path):
    for name in ("b.tmx", "a/c.en.gz", "a/c.fr.gz", "a/c.de.gz", "d.po", "d.mo", ".e.tmx", ".git/f.tmx", "g.png"):
        save(f"in/{name}", "")

    def names(pattern):
        sources = discover([pattern], tmp_path, ReadOptions(pair=("en", "fr")))
        assert pickle.loads(pickle.dumps(sources)) == sources
        return [[path.name for path in source.paths] for source in sources]

    assert names("in") == [["b.tmx"], ["d.po"], ["c.en.gz", "c.fr.gz"]]
    assert names("**/*.tmx") == [["b.tmx"]]


def test_half_of_an_aligned_corpus_is_not_passed_over(save, read):
    save("in/c.en", "cat\n")
    with pytest.raises(TermhouseError, match="aligned translation") as caught:
        read("in")
    assert not isinstance(caught.value, NoPairsError)


@pytest.mark.parametrize(("path", "cause"), [("no.tsv", "does not exist"), ("*.tmx", "matches no"), (".", "nothing")])
def test_nothing_to_read(read, path, cause):
    with pytest.raises(TermhouseError, match=cause):
        read(path)


@pytest.mark.parametrize("name", ["a.tsv", "a.tmx", "a.po", "a.jsonl", "a.xliff"])
def test_an_empty_file(save, read, name):
    with pytest.raises(NoPairsError, match="empty"):
        read(save(name, ""))


@pytest.mark.parametrize(("suffix", "codec"), [("gz", gzip), ("xz", lzma), ("bz2", bz2)])
def test_compression(save, read, suffix, codec):
    packed = codec.compress(b"cat,chat\n")
    assert read(save(f"a.csv.{suffix}", packed)).texts == [("cat", "chat")]
    with pytest.raises(TermhouseError, match="cut short"):
        read(save(f"b.csv.{suffix}", packed[:-6]))


@pytest.mark.parametrize(
    ("name", "copy", "cause"),
    [(b"\xff\xff.tsv", 0, "garbled"), (b"\xff\xff.tsv", 1, "garbled"), (b"\0a.tsv", 1, "no name")],
)
def test_a_zip_with_a_damaged_name_is_refused(tmp_path, read, name, copy, cause):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("é.tsv", "cat\tchat\n")
    parts = (tmp_path / "a.zip").read_bytes().split("é.tsv".encode())
    names = [name if place == copy else "é.tsv".encode() for place in range(2)]
    (tmp_path / "a.zip").write_bytes(parts[0] + names[0] + parts[1] + names[1] + parts[2])
    with pytest.raises(TermhouseError, match=f"a.zip.* is damaged.*{cause}"):
        read("a.zip")


def test_a_zip_reads_like_a_folder(tmp_path, read):
    members = {"README.txt": "Hello", "N.en-kab.en": "a\tb\n", "N.en-kab.kab": "x\n", "N.en-kab.xml": "<cesAlign/>"}
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    assert read("a.zip", pair=None).pairs == [("en", "kab", "a\tb", "x", "N.en-kab.en", 1)]
    with pytest.raises(NoPairsError, match="its languages are en, kab"):
        read("a.zip")


@pytest.mark.parametrize("name", ["a.tsv.gz", "a.zip"])
def test_the_limit_on_expansion(save, read, tmp_path, monkeypatch, name):
    monkeypatch.setattr(limits, "FREE_EXPANSION", 100_000)
    content = b"a" * 3_000_000
    save("a.tsv.gz", gzip.compress(content))
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.tsv", content)
    with pytest.raises(TermhouseError, match="250 times"):
        read(name)


def test_the_limit_on_a_line(save, read, monkeypatch):
    monkeypatch.setattr(limits, "LONGEST_RECORD", 1000)
    with pytest.raises(TermhouseError, match="line 2: the line is longer"):
        read(save("a.tsv", "a\tb\n" + "c" * 2000))


@pytest.mark.parametrize("option", ["format", "encoding"])
def test_an_unknown_option_value(save, read, option):
    with pytest.raises(TermhouseError, match=f"--{option} hex is unknown"):
        read(save("a.tsv", "a\tb\n"), **{option: "hex"})


def test_importing_loads_no_heavy_library():
    code = "import sys, termhouse.formats.readers, termhouse.formats.writers;"
    code += " print({'numpy', 'openpyxl', 'pyarrow'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_files_that_are_plainly_out_of_step(save, read):
    lengths = random.Random(1).choices(range(2, 40), k=61)
    english = save("c.en", "".join("word " * length + "\n" for length in lengths[:-1]))
    assert len(read(english, save("c.fr", "".join("parole " * n + "\n" for n in lengths[:-1]))).texts) == 60
    shifted = save("c.fr", "".join("parole " * length + "\n" for length in lengths[1:]))
    with pytest.raises(TermhouseError, match="do not translate each other line by line"):
        read(english, shifted)
    assert len(read(english, shifted, format="text").texts) == 60


def test_keys_are_not_paired_line_by_line(save, read):
    files = save("a.en", "a=cat\nb=dog\n"), save("a.fr", "b=chien\na=chat\n")
    with pytest.raises(TermhouseError, match="--format properties"):
        read(*files)
    assert read(*files, format="properties").texts == [("cat", "chat"), ("dog", "chien")]


@pytest.mark.parametrize(("text", "script"), [("বই খুলুন।", "Bengali"), ("ꦲꦤꦕꦫꦏ", "Javanese")])
def test_a_script_on_the_wrong_side_is_called_by_its_own_name(save, read, text, script):
    with pytest.raises(TermhouseError, match=f"English holds {script}"):
        read(save("a.tsv", f"{text}\tOuvrez le livre.\n"))
