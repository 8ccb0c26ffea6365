"""A language is one folder, and a Python model one file."""

import codecs
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import planted
from support.building import write_model

from termhouse import TermhouseError, Warehouse
from termhouse.annotate import get_annotator
from termhouse.annotate.patterns import pattern_expression
from termhouse.languages import load_language
from termhouse.languages.folders import SHIPPED, shipped_codes

ROOT = Path(__file__).parents[2]
# French with its letters shifted, so that no library knows it.
MADE_UP = """
scripts = "Latin"
code_page = "cp850"
head_first = true
elision = "q'(?=.)"
glue = "ha qr q'"
function_words = "rg ibhf abhf ar fv rfg nirp"
"""
MODEL = '''
from termhouse.engine.model import python_model
from termhouse.engine.python_io import table_of


@python_model(per="pair", method="all", refs=("words",))
def longest_words(inputs):
    """The longest lemma of each language."""
    words = sorted(inputs.table("words", "lang", "lemma").to_pylist(), key=lambda word: (len(word["lemma"]), str(word)))
    return table_of(list({word["lang"]: word["lemma"] for word in words}.items()), lang="string", lemma="string")
'''


def write_language(top, code, **files):
    (top / "languages" / code).mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (top / "languages" / code / f"{name}.{'toml' if name == 'language' else 'txt'}").write_text(text, "utf-8")


def made_up_corpus(folder):
    rows = [f"{en}\t{codecs.encode(fr, 'rot13')}\n" for en, fr in planted.sentences("en", "fr", count=150)]
    (folder / "made_up.tsv").write_text("".join(rows), "cp850")
    return folder / "made_up.tsv"


def test_a_language_and_a_python_model_are_added_to_the_package_with_no_other_edit(tmp_path):
    package = shutil.copytree(ROOT / "pipeline", tmp_path / "site" / "termhouse")
    shutil.copytree(ROOT / "sql", package / "sql")
    write_language(package, "qaa", language=MADE_UP)
    (package / "models" / "corpus" / "longest_words.py").write_text(MODEL, "utf-8")

    def termhouse(*arguments):
        command = [sys.executable, "-m", "termhouse", "--warehouse", tmp_path / "warehouse", *arguments]
        environment = os.environ | {"PYTHONPATH": str(package.parent)}
        done = subprocess.run(command, env=environment, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done.stdout

    termhouse("add", made_up_corpus(tmp_path), "--pair", "en-qaa")
    termhouse("refresh", "--methods", "jaccard")
    warehouse = Warehouse(tmp_path / "warehouse")
    assert ("qaa", "féyrpgvbaarm") in warehouse.sql("select lang, lemma from corpus.longest_words").rows
    assert warehouse.sql("select pattern from terms where term = 'oneer q''bhgvyf'").rows == [("NOUN ADP NOUN",)]


def test_a_warehouse_has_a_language_of_its_own(tmp_path):
    warehouse = Warehouse(tmp_path / "warehouse")
    with pytest.raises(TermhouseError, match="not valid UTF-8"):
        warehouse.add(made_up_corpus(tmp_path), pair="en-qaa")
    write_language(warehouse.path, "qaa", language=MADE_UP, patterns="noun NOUN adp NOUN\n")
    warehouse.add(made_up_corpus(tmp_path), pair="en-qaa")
    write_model(warehouse, "spacing", "select {{ language('qaa').spacing | literal }}")
    warehouse.refresh("combined")
    assert warehouse.lookup("toolbar", "en-qaa").translations[0].target == "oneer q'bhgvyf"
    assert warehouse.sql("select distinct pattern from terms where lang = 'qaa' and words > 1").rows == [
        ("NOUN ADP NOUN",)
    ]
    assert warehouse.sql("from spacing").rows == [("words",)]
    # Not listed, since it matches no pattern: the look-up must cut it up as the refresh did.
    assert warehouse.lookup("yvtar iregvpnyr", "qaa-en").translations[0].target == "vertical line"

    write_language(warehouse.path, "qaa", patterns="noun NOUN NOUN\n")
    assert warehouse.status().stale == ["languages/qaa/patterns.txt has changed"]
    assert not warehouse.refresh("combined", dry_run=True).files


def test_a_warehouse_adjusts_one_key_of_a_shipped_language(tmp_path):
    def lemmas(warehouse):
        tokens = get_annotator(load_language("fr_CA", warehouse)).annotate(["les macros des pages"]).tokens(0)
        return [token.form.lemma for token in tokens]

    write_language(tmp_path, "fr", language='nouns = "macros>macro-commande"')
    assert lemmas(tmp_path) == ["le", "macro-commande", "de", "page"]
    assert "macro-commande" not in lemmas(None)


@pytest.mark.parametrize(
    ("files", "complaint"),
    [
        ({"language": "head_frist = true"}, "language.toml: `head_frist` is not a key.*Did you mean `head_first`"),
        ({"language": "head_first = 'yes'"}, "language.toml: `head_first` must be true or false"),
        ({"language": "scripts = 'Latin Runic'"}, 'language.toml: `scripts` cannot be "Runic"'),
        ({"language": "annotator = 'os'"}, 'language.toml: `annotator` cannot be "os"'),
        ({"language": "code_page = 'cp0'"}, "language.toml: `code_page` must be an encoding"),
        ({"language": "elision = '('"}, "language.toml: `elision` is no regular expression"),
        ({"language": "glue = "}, "language.toml is not valid TOML.*"),
        ({"patterns": "# Ours.\nnoun NOUN NUON"}, "patterns.txt, line 2: `NUON` is not a tag. Did you mean `NOUN`"),
        ({"patterns": "noun (NOUN"}, "patterns.txt, line 1: write a purpose and a pattern"),
    ],
)
def test_a_fault_in_a_language_is_named(tmp_path, files, complaint):
    write_language(tmp_path, "qaa", **files)
    with pytest.raises(TermhouseError, match=complaint):
        language = load_language("qaa", tmp_path)
        get_annotator(language)
        pattern_expression(language)


def test_shipped_languages_use_only_the_keys_that_are_explained():
    explained = load_language("qaa").facts.keys()
    general = [language for language in map(load_language, shipped_codes()) if language.facts["annotator"] == "general"]
    assert len(general) > 50
    assert {key for language in general for key in language.facts} == set(explained)
    assert all(language.spacing for language in general) and (SHIPPED / "ko" / "annotator.py").exists()


def test_sql_names_no_language_and_imports_each_model_under_its_own_name():
    models = [path for path in (ROOT / "sql").rglob("*.sql") if path.parent.name != "examples"]
    codes = "|".join(shipped_codes())
    for path in models:
        text = path.read_text("utf-8")
        assert not re.findall(rf"'(?:{codes})'", re.sub(r"--.*", "", text)), path
        imports = re.findall(r"(\w+) as (?:\w+ )*\(\n    select \* from \{\{ ref\('(\w+)'\) \}\}\n\)", text)
        assert all(name == model for name, model in imports), path
