"""The user's own models and macros."""

import re
import shutil
from pathlib import Path

import pytest
from support.building import write_model
from support.running import termhouse

from termhouse import TermhouseError

ROOT = Path(__file__).parents[2]


def test_the_examples_are_published_with_ours(small):
    for example in (ROOT / "warehouse" / "models").glob("*.sql.example"):
        shutil.copy(example, small.path / "models" / example.stem)
    blocks = re.findall(r"`models/(\S+)\.sql`:\n\n```sql\n(.*?)```", (ROOT / "docs/models.md").read_text("utf-8"), re.S)
    for name, text in blocks:
        write_model(small, name, text)
    write_model(small, "order", "{{ config(keep='view') }}\nselect count(*) from {{ ref('one_to_one') }}; -- done")
    write_model(small, "tagged", "select count(*) from {{ ref('pairs_read') }}")
    assert "models/order.sql is new" in small.status().stale

    small.refresh("combined")
    assert ("toolbar", "barre d'outils") in small.sql("select source, target from one_to_one").rows
    assert small.sql('from "order"').rows == small.sql("select count(*) from one_to_one").rows
    assert small.sql("from tagged").rows == small.sql("select count(*) from corpus.pairs_read").rows == [(200,)]
    assert small.sql("select target from starting_with('toolb', 'en')").rows[0] == ("barre d'outils",)
    assert small.sql("select count(*) from long_terms").rows[0][0] > 0
    assert "| `dice` | double | Dice coefficient" in termhouse(small, "schema").stdout


def test_a_macro_of_the_users_replaces_ours(small):
    assert "12345" not in small.render("cooccurrences")
    write_model(small, "macros/mine", "{% macro dice(together, first, second) %}(12345 * 1e-9){% endmacro %}")
    assert "12345" in small.render("cooccurrences")
    due = small.refresh("combined", dry_run=True)
    assert "combined.evidence" in due.steps and not due.files


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (
            "{# one\ntwo #}\n{{ config(keep='view') }}\n\nselect\n{% for n in range(5) %}\n  {{ n }} as c{{ n }},\n"
            "{% endfor %}\n  scoer\nfrom {{ ref('lexicon') }}",
            'line 9: Binder Error: Referenced column "scoer"',
        ),
        ("select\n  rank,\n  {{ dice('rank', 'rank', 'nope') }}\nfrom {{ ref('lexicon') }}", "line 3: Binder Error"),
        ("-- Why.\nselect 1\nform form form", "line 3: Parser Error"),
        ("select 1; drop table terms", "a model is one `select`"),
        ("select 1\nfrom {{ ref('lexcon') }}", "line 2: There is no model named `lexcon`. Did you mean `lexicon`?"),
        ("select 1\n{% if %}", "line 2: "),
        ("\n{{ config(unique='source') }}", "line 2: `unique` must be a list"),
        ("from {{ ref('mine') }}", "in a circle"),
    ],
)
def test_a_fault_is_reported_by_file_and_line(small, text, complaint):
    path = write_model(small, "mine", text)
    with pytest.raises(TermhouseError) as caught:
        small.refresh("combined")
    assert str(caught.value).startswith(str(path)) and complaint in str(caught.value)


@pytest.mark.parametrize("name", ["lexicon", "decisions"])
def test_a_model_cannot_take_a_name_of_ours(small, name):
    write_model(small, name, "select 1")
    with pytest.raises(TermhouseError, match="rename the file"):
        small.refresh()


def test_rendered_sql_runs_on_the_published_file(small):
    rendered = termhouse(small, "render", "corpus.words", "--pair", "fr-en").stdout
    assert len(small.sql(rendered).rows) == small.sql("select count(*) from corpus.words").rows[0][0]
    assert small.sql(small.render("glossary")).rows == small.sql("from glossary").rows
    with pytest.raises(TermhouseError, match="runs for en-fr"):
        small.render("term_keys", "en-ko")
    with pytest.raises(TermhouseError, match="made in Python"):
        small.render("links")
