"""`concept`: showing, editing, merging and splitting the concepts of the termbase."""

from __future__ import annotations

from typing import Any

import click

from termhouse.cli.common import print_table, printable, reviewer_option, tell
from termhouse.errors import TermhouseError
from termhouse.folder.concepts import FULL_FORM, Concept
from termhouse.warehouse import Warehouse


def _terms(_context: click.Context, _parameter: click.Parameter, values: tuple[str, ...]) -> list[tuple[str, str]]:
    if not all("=" in value for value in values):
        raise click.BadParameter("give a language and a term, as in fr=tableau.")
    return [(lang, text) for lang, _, text in (value.partition("=") for value in values)]


@click.group()
def concept() -> None:
    """Show, edit, merge and split the concepts of the termbase.

    \b
    Example:
      termhouse concept show table
    """


@concept.command()
@click.argument("words", nargs=-1, required=True, metavar="TERM|ID")
@click.pass_obj
def show(warehouse: Warehouse, words: tuple[str, ...]) -> None:
    """Show the concepts that have a term, in any language.

    \b
    Example:
      termhouse concept show table
    """
    if not (found := warehouse.concepts(" ".join(words))):
        raise TermhouseError(f'The termbase has no term or id "{" ".join(words)}"; `termhouse accept` adds a term.')
    _print(found)


@concept.command()
@click.argument("concept_id", metavar="ID")
@click.option("--definition", help='Its definition; "" removes it.')
@click.option("--subject", help="Its subject field.")
@click.option("--note", help="A note on it.")
@click.option("--prefer", multiple=True, metavar="LANG=TERM", callback=_terms, help="A language's preferred term.")
@reviewer_option
@click.pass_obj
def edit(warehouse: Warehouse, /, concept_id: str, prefer: list[tuple[str, str]], **options: Any) -> None:
    """Set a concept's definition, subject, note or preferred terms.

    \b
    Example:
      termhouse concept edit c1f0e8a2b3c --definition "Rows and columns of cells." --prefer fr=tableau
    """
    warehouse.edit_concept(concept_id, preferred=dict(prefer), **options)
    tell(f"Saved {printable(concept_id)}.")


@concept.command()
@click.argument("ids", nargs=-1, required=True, metavar="ID ID...")
@reviewer_option
@click.pass_obj
def merge(warehouse: Warehouse, ids: tuple[str, ...], reviewer: str) -> None:
    """Make one concept of several. The first keeps its id.

    \b
    Example:
      termhouse concept merge c1f0e8a2b3c c77d01e4f5a
    """
    warehouse.merge_concepts(*ids, reviewer=reviewer)
    tell(f"Merged into {printable(ids[0])}.")


@concept.command()
@click.argument("concept_id", metavar="ID")
@click.argument("terms", nargs=-1, required=True, metavar="LANG=TERM...", callback=_terms)
@reviewer_option
@click.pass_obj
def split(warehouse: Warehouse, concept_id: str, terms: list[tuple[str, str]], reviewer: str) -> None:
    """Move terms that are another sense into a new concept.

    \b
    Example:
      termhouse concept split c1f0e8a2b3c fr=tableau
    """
    warehouse.split_concept(concept_id, terms, reviewer=reviewer)
    tell(printable(f"Split {concept_id}. `termhouse concept show` gives the new concept of {terms[0][1]}."))


def _print(concepts: list[Concept]) -> None:
    for number, found in enumerate(concepts):
        click.echo("\n" * bool(number) + click.style(printable(found.id), bold=True))
        for name, text in (("Definition", found.definition), ("Subject", found.subject), ("Note", found.note)):
            if text:
                click.echo(printable(f"{name}: {text}"))
        terms = [term for lang in found.languages for term in found.terms_in(lang)]
        rows = [
            (term.locale or term.lang, term.text, term.usage, "" if term.kind == FULL_FORM else term.kind)
            for term in terms
        ]
        print_table(["language", "term", "usage", "kind"], rows)
