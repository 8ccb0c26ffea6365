"""The cookbook's queries run, and generated files are current. With TERMHOUSE_UPDATE_DOCS=1, they are written."""

import os
import re
from pathlib import Path

import duckdb
import pytest
from support.building import set_option
from support.running import termhouse

from termhouse.folder import settings

ROOT = Path(__file__).parents[2]
RECIPES = dict(
    re.findall(r"^## (.*?)\n.*?```sql\n(.*?)```", (ROOT / "docs/cookbook.md").read_text("utf-8"), re.S | re.M)
)
# How a row of each answer starts, on the planted corpora.
EXPECTED = {
    "How is a term translated?": ("saut de page",),
    "Which multiword terms matter most in this domain?": ("dialog box",),
    "Which collocations are strongest, and on what counts?": ("dialog box",),
    "Which single words need several words in the other language?": ("password", "mot de passe"),
    "What does the glossary look like with a column for each language?": ("printer", "imprimante", "프린터"),
    "Which pairs are each other's best translation?": ("keyboard", "clavier"),
    "Which segments do not use the glossary's translation?": ("Select the page breaks and the window.",),
    "How much of each corpus was used?": ("french", 262, 262, 0, 0),
}
CHANGES = "What did the latest change to the glossary bring?"
EXAMPLE_CORPUS = """
[[corpus]]
name = "memories"
paths = ["../memories/*.tmx"]
pair = "en-fr"
"""


def assert_current(name, text):
    if os.environ.get("TERMHOUSE_UPDATE_DOCS"):
        (ROOT / name).write_text(text, "utf-8")
    assert (ROOT / name).read_text("utf-8") == text, "run: TERMHOUSE_UPDATE_DOCS=1 pytest tests/refresh/test_docs.py"


@pytest.mark.parametrize("question", sorted({*RECIPES, *EXPECTED} - {CHANGES}))
def test_a_recipe_gives_its_answer_in_a_plain_client(planted_warehouse, question):
    with duckdb.connect(planted_warehouse.path / "lexicon.duckdb", read_only=True) as connection:
        rows = connection.sql(RECIPES[question]).fetchall()
    expected = EXPECTED.get(question, ())
    assert expected in [row[: len(expected)] for row in rows]


def test_the_recipe_for_a_prompt(planted_warehouse):
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/cookbook.md").read_text("utf-8"), re.S)
    exec(code.replace('"warehouse"', repr(str(planted_warehouse.path))), names := {})
    assert "Translate “page break” as “saut de page”." in names["prompt"].splitlines()


def test_the_recipe_for_changes(small):
    set_option(small, "glossary", "min_score = 0.0")
    small.refresh("combined")
    assert {change for change, *_ in small.sql(RECIPES[CHANGES])} == {"came"}


def test_every_relation_and_column_of_main_has_a_comment(planted_warehouse):
    rows = [row for row in planted_warehouse.schema() if "." not in row[0]]
    assert {"lexicon", "terms"} < {row[0] for row in rows}
    assert [(relation, name) for relation, about, name, _, meaning in rows if not (about and meaning)] == []


def test_the_schema_page_is_current(planted_warehouse):
    page = termhouse(planted_warehouse, "schema").stdout
    assert "## Macro `translations(text, from_lang, to_lang)`\n\nThe translations" in page
    assert_current("docs/schema.md", page)


def test_the_example_settings_are_current_and_valid(tmp_path):
    text = settings.starter_text().rstrip() + "\n" + EXAMPLE_CORPUS
    assert_current("warehouse/termhouse.example.toml", text)
    (tmp_path / settings.FILE_NAME).write_text(text, "utf-8")
    assert [corpus.name for corpus in settings.load(tmp_path).corpora] == ["memories"]
