import csv
import json
import re
import subprocess
import sys
from pathlib import Path

import click
import pytest
from support.running import command, termhouse

from termhouse import cli
from termhouse.folder import settings

DOCS = Path(__file__).parents[2] / "docs"


def commands(group=cli.termhouse, path=()):
    for name in group.list_commands(None):
        found = group.get_command(None, name)
        yield from (
            commands(found, (*path, name)) if isinstance(found, click.Group) else [(" ".join((*path, name)), found)]
        )


@pytest.mark.parametrize(("name", "found"), list(commands()), ids=[name for name, _ in commands()])
def test_every_command_has_an_example_and_is_in_the_manual(name, found):
    assert re.search(rf"Example:.*termhouse .*{name}", found.help, re.DOTALL)
    assert f"`{name}" in (DOCS / "commands.md").read_text("utf-8")


@pytest.mark.parametrize("page", sorted(DOCS.glob("how-to/*.md")), ids=lambda page: page.stem)
def test_the_how_to_pages_use_commands_and_options_that_exist(page):
    lines = re.findall(r"^termhouse (\S+)(.*)", page.read_text("utf-8"), re.MULTILINE)
    assert lines
    for name, rest in lines:
        known = {option for parameter in dict(commands())[name].params for option in parameter.opts}
        assert set(re.findall(r" (--?[a-z-]+)", rest)) <= known


def test_lookup_prints_translations_and_examples(planted_warehouse):
    done = termhouse(planted_warehouse, "lookup", "page breaks", "--pair", "en-fr")

    lines = done.stdout.splitlines()
    assert (done.returncode, done.stderr, lines[0]) == (0, "", "page break")
    assert re.match(r"  1\. saut de page  score (0\.9\d|1\.00) · ", lines[1])
    assert "page break" in lines[2]
    assert "de page" in lines[3]


def test_looking_up_a_listed_term_loads_no_heavy_library(planted_warehouse):
    arguments = command(planted_warehouse, "lookup", "page breaks", "--pair", "en-fr")[1:]
    done = subprocess.run([sys.executable, "-X", "importtime", *arguments], capture_output=True, encoding="utf-8")

    imported = set(re.findall(r"\| +(\w+)$", done.stderr, re.MULTILINE))
    assert "duckdb" in imported
    assert not imported & {"numpy", "pyarrow", "pandas", "numba", "scipy", "simplemma", "streamlit"}


def test_translate_keeps_sources_as_given_and_reports_misses_as_rows(planted_warehouse, tmp_path):
    (tmp_path / "terms.txt").write_text('Page Breaks\nno "such" thing\ntoolbar\n', "utf-8")

    done = termhouse(planted_warehouse, "translate", tmp_path / "terms.txt", "--pair", "en-fr")

    found = [(row["source"], row["target"]) for row in csv.DictReader(done.stdout.splitlines(), delimiter="\t")]
    assert (done.returncode, done.stderr) == (0, "Translated 2 of 3 terms.\n")
    assert found == [("Page Breaks", "saut de page"), ('no "such" thing', ""), ("toolbar", "barre d'outils")]


def test_sql_formats(planted_warehouse):
    query = "select '도구' as a, 1.5 as b union all select 'x,\"y', null order by a"
    printed = {form: termhouse(planted_warehouse, "sql", query, "--format", form).stdout for form in ("csv", "json")}

    assert printed["csv"] == 'a,b\n"x,""y",\n도구,1.5\n'
    assert json.loads(printed["json"]) == [{"a": 'x,"y', "b": None}, {"a": "도구", "b": 1.5}]


def test_export_filters(planted_warehouse, tmp_path):
    def exported(**selection):
        planted_warehouse.export(tmp_path / "out.tsv", "en-fr", **selection)
        with (tmp_path / "out.tsv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file, delimiter="\t"))

    glossary, everything = exported(), exported(all=True)
    assert {"page break", "printer"} <= {row["source"] for row in glossary}
    assert len(everything) > len(glossary)
    assert all(" " in row["source"] for row in exported(min_words=2))
    assert all(" " not in row["source"] for row in exported(max_words=1))
    assert exported(all=True, min_score=0.5) == [row for row in everything if float(row["score"]) >= 0.5]
    assert exported(min_frequency=40) == [row for row in glossary if int(row["frequency"]) >= 40]
    assert (exported(corpus="french"), exported(status="accepted")) == (glossary, [])
    assert all(row["source"] in row["source_example"].lower() for row in exported(examples=True, min_words=2))


@pytest.mark.parametrize(
    ("files", "arguments", "message"),
    [
        ({}, ["add", "absent.tsv", "--pair", "en-fr"], "absent.tsv"),
        ({"empty.tsv": ""}, ["add", "empty.tsv", "--pair", "en-fr"], "empty.tsv"),
        ({"a.en": "a\nb\nc\n", "a.fr": "w\nx\ny\nz\n"}, ["add", "a.en", "a.fr", "--pair", "en-fr"], r"3 lines.*4"),
        ({"same.tsv": "one\tone\n"}, ["add", "same.tsv", "--pair", "en-fr"], "same text on both sides"),
        ({}, ["lookup", "page", "--pair", "en-de"], "no en-de lexicon"),
        ({}, ["lookup", "page", "--pair", "english"], "en-fr"),
        ({}, ["lookup", "page", "--pair", "en-fr", "--method", "jacard"], "Did you mean `jaccard`"),
        ({}, ["lookup", "page", "--pair", "en-fr", "--method", "cta"], "one of combined, contexts, hybrid, jaccard."),
        ({}, ["export", "--pair", "ko-fr", "--method", "hybrid", "-o", "-"], "one of combined, cta, extended, pcam."),
        ({}, ["remove", "frnch"], "Did you mean `french`"),
        ({}, ["export", "--pair", "en-fr", "-o", "no/such/folder.tsv"], "no/such/folder.tsv"),
        ({"setting": "min_frequncy = 2"}, ["refresh"], "termhouse.toml.*Did you mean `min_frequency`"),
        ({"setting": 'min_frequency = "2"'}, ["refresh"], "must be a whole number"),
        ({"setting": "min_frequency = 0"}, ["refresh"], "must lie between 1"),
        ({"setting": "min_frequency = "}, ["refresh"], r"not valid TOML.*line \d+"),
    ],
)
def test_a_mistake_gets_one_sentence_and_harms_nothing(warehouse, tmp_path, files, arguments, message):
    toml, lexicon = warehouse.path / "termhouse.toml", warehouse.path / "lexicon.duckdb"
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    toml.write_text(toml.read_text("utf-8").replace("[terms]\n", f"[terms]\n{files.get('setting', '')}\n"), "utf-8")
    before = toml.read_bytes(), lexicon.read_bytes()

    done = termhouse(warehouse, *arguments, cwd=tmp_path)

    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert re.search(message, done.stderr)
    assert (toml.read_bytes(), lexicon.read_bytes()) == before


def test_wrong_usage_exits_with_2(planted_warehouse):
    assert termhouse(planted_warehouse, "lookup", "page").returncode == 2


def test_a_failed_first_add_leaves_no_folder(tmp_path):
    assert termhouse(tmp_path / "new", "add", tmp_path / "absent.tsv").returncode == 1
    assert list(tmp_path.iterdir()) == []


def test_remove_keeps_the_user_s_comments(warehouse):
    toml = warehouse.path / "termhouse.toml"
    toml.write_text("# Ours, not yours.\n" + toml.read_text("utf-8"), "utf-8")

    warehouse.remove("korean")

    assert toml.read_text("utf-8").startswith("# Ours, not yours.\n")
    assert [corpus.name for corpus in settings.load(warehouse.path).corpora] == ["french"]
    assert warehouse.status().stale == ['the corpus "korean" was removed']
