"""`lookup` and `translate`."""

from __future__ import annotations

from pathlib import Path

import click

from termhouse.base.wording import counted
from termhouse.cli.common import method_option, pair_option, print_table, printable, tell
from termhouse.folder.outputs import checked_output
from termhouse.query.results import Example, Lookup, Rows, Translation
from termhouse.warehouse import Warehouse

# Characters shown on each side of a term.
_CONTEXT = 70
# Doubtful translations are listed, but examples of them would bury the good ones.
_SCORE_WORTH_EXAMPLES = 0.2
_VERDICTS = {"keep": "a name, to be kept", "dismiss": "not a term"}


@click.command()
@click.argument("words", nargs=-1, required=True, metavar="TEXT")
@pair_option
@method_option
@click.option("--top", default=5, show_default=True, type=click.IntRange(1), help="Translations to show.")
@click.option("--examples", default=2, show_default=True, type=click.IntRange(0, 3), help="Examples for each.")
@click.option("--why", is_flag=True, help="Show what counts for each translation, and for the text as a term.")
@click.option("--json", "as_json", is_flag=True, help="Print the whole answer as JSON.")
@click.pass_obj
def lookup(
    warehouse: Warehouse,
    words: tuple[str, ...],
    pair: str,
    method: str,
    top: int,
    examples: int,
    why: bool,
    as_json: bool,
) -> None:
    """Translate a word or phrase, with confidence and examples.

    Any phrase of the corpus will do, in any inflection.

    \b
    Example:
      termhouse lookup "page breaks" --pair en-fr
    """
    if why and (as_json or method != "combined"):
        raise click.UsageError("--why explains the combined method, as a table: leave out --method and --json.")
    answer = warehouse.lookup(" ".join(words), pair, method=method, top=top, examples=examples)
    if as_json:
        import dataclasses
        import json

        click.echo(json.dumps(dataclasses.asdict(answer), ensure_ascii=False, indent=2))
    else:
        print_lookup(answer)
    for translation in answer.translations if why else ():
        if translation.rank:
            _print_reasons(translation.target, warehouse.explain(answer.text, translation.target, pair))
    if why and (reasons := warehouse.explain_term(answer.source or answer.text, pair).records()):
        chance = f"{reasons[0]['term_chance']:.2f}"
        click.echo("\n" + printable(f'Why "{answer.source or answer.text}" has a chance of {chance} of being a term:'))
        columns = ["feature", "value", "weight", "contribution", "meaning"]
        print_table(columns, ([row[column] for column in columns] for row in reasons))


def _print_reasons(target: str, reasons: Rows) -> None:
    rows = reasons.records()
    against = f', against "{rows[0]["rival"]}"' if rows and rows[0]["rival"] else ""
    click.echo("\n" + printable(f'Why "{target}"{against}:'))
    columns = ["feature", "value", "weight", "contribution", "advantage", "meaning"]
    print_table(columns, ([row[column] for column in columns] for row in rows))


def print_lookup(answer: Lookup) -> None:
    if not answer.translations:
        verdict = "was seen, but no translation was found" if answer.seen else "is not in the corpus"
        near = f" Near spellings: {', '.join(answer.suggestions)}." if answer.suggestions else ""
        click.echo(printable(f'"{answer.text}" {verdict}.{near}'))
        _print_examples(answer.examples, "  ")
        return
    click.secho(printable(answer.source or answer.text), bold=True)
    for number, translation in enumerate(answer.translations, 1):
        target = click.style(printable(translation.target), bold=True)
        click.echo(f"{number:>3}. {target}  {printable(_facts(translation))}")
        if number == 1 or translation.score >= _SCORE_WORTH_EXAMPLES:
            _print_examples(translation.examples, "       ")
            if translation.links:
                link = translation.links[0]
                _print_examples(link.examples, "       ")
    if answer.senses:
        click.echo("By context:")
    for sense in answer.senses:
        target = click.style(printable(sense.target), bold=True)
        contexts = printable(f"{sense.source_context} → {sense.target_context}")
        click.echo(f"     {target}  {contexts} · {counted(sense.frequency, 'use')}")


def _facts(translation: Translation) -> str:
    facts = [f"score {translation.score:.2f}"]
    if translation.share is not None:
        facts.append(f"{translation.share:.0%} of uses")
    if translation.segments:
        facts.append(counted(translation.segments, "segment"))
    if translation.via:
        facts.append(f"via {', '.join(f'{link.text} ({link.lang})' for link in translation.links) or translation.via}")
    if said := _VERDICTS.get(translation.verdict) or (translation.status != "unreviewed" and translation.status):
        facts.append(said)
    return " · ".join(facts + [translation.note] * bool(translation.note))


def _print_examples(examples: list[Example], indent: str) -> None:
    for example in examples:
        click.echo(f"{indent}{_marked(example.source_text, example.source_span)}")
        click.echo(f"{indent}→ {_marked(example.target_text, example.target_span)}")


def _marked(text: str, span: tuple[int, int] | None) -> str:
    text = printable(text)
    start, end = span or (0, 0)
    reach = _CONTEXT if span else 3 * _CONTEXT
    before = ("…" if start > reach else "") + text[max(start - reach, 0) : start]
    after = text[end : end + reach] + ("…" if len(text) > end + reach else "")
    return before + click.style(text[start:end], fg="yellow", bold=True) + after


@click.command()
@click.argument("file", type=click.Path(allow_dash=True, path_type=Path))
@pair_option
@method_option
@click.option("--top", default=1, show_default=True, type=click.IntRange(1), help="Translations for each term.")
@click.option("-o", "--output", default="-", type=click.Path(allow_dash=True, path_type=Path), help="File to write.")
@click.option("--encoding", help="The list's encoding, such as cp1252.")
@click.pass_obj
def translate(
    warehouse: Warehouse, file: Path, pair: str, method: str, top: int, output: Path, encoding: str | None
) -> None:
    """Translate a list of terms, one a line.

    Writes TSV, or the format of the output's extension. A miss is a row with no target. FILE may be - for
    standard input.

    \b
    Example:
      termhouse translate terms.txt --pair en-fr --top 3 -o terms.tsv
    """
    from termhouse.formats.readers import ReadOptions, read_terms
    from termhouse.formats.writers import write_entries
    from termhouse.languages.codes import parse_pair

    languages = parse_pair(pair)
    checked_output(warehouse.path, output)
    terms = read_terms(file, ReadOptions(warehouse=warehouse.path, pair=languages, encoding=encoding))
    answers = warehouse.translate(terms, pair, method=method, top=top)
    fields = ["target", "score", "rank", "segments", "share", "via", "status"]
    rows = [
        [answer.text, *(getattr(translation, name, None) for name in fields)]
        for answer in answers
        for translation in answer.translations or (None,)
    ]
    write_entries(output, ["source", *fields], rows, languages, "tsv" if output.suffix in ("", ".txt") else None)
    tell(f"Translated {sum(bool(answer.translations) for answer in answers):,} of {counted(len(answers), 'term')}.")
