"""What programs may rely on, a line each. `python surface.py WAREHOUSE` prints it for the installed Termhouse."""

import dataclasses
import inspect
import re
import sys
from importlib import import_module
from pathlib import Path

import click

import termhouse
from termhouse.cli import termhouse as command_line


def commands(command=command_line, name="termhouse"):
    yield f"command {name}"
    for place, parameter in enumerate(command.params):
        for spelling in [*parameter.opts, *parameter.secondary_opts]:
            yield f"option {name} {spelling}" if spelling.startswith("-") else f"argument {name} {place}"
        for choice in getattr(parameter.type, "choices", ()):
            yield f"choice {name} {parameter.opts[-1]} {choice}"
    if isinstance(command, click.Group):
        context = click.Context(command)
        for inner in command.list_commands(context):
            yield from commands(command.get_command(context, inner), f"{name} {inner}")


def signature(name, function):
    yield f"function {name}"
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        position = place if parameter.kind == parameter.POSITIONAL_OR_KEYWORD else parameter.kind.name.lower()
        has_default = parameter.default is not parameter.empty
        yield f"parameter {name} {position} {parameter.name}"
        if has_default:
            yield f"default {name} {parameter.name}={parameter.default!r}"


def api(warehouse):
    returned = [type(warehouse.status()), type(warehouse.refresh(dry_run=True)), type(warehouse.mt("en-fr"))]
    for kind in [*(getattr(termhouse, name) for name in termhouse.__all__), *returned]:
        yield f"class {kind.__name__}"
        for place, field in enumerate(dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()):
            yield f"field {kind.__name__} {'keyword' if field.kw_only else place} {field.name}"
        for name, member in inspect.getmembers(kind):
            if inspect.isfunction(member) and not name.startswith("_"):
                yield from signature(f"{kind.__name__}.{name}", member)
    yield from signature("Warehouse", termhouse.Warehouse)
    yield from signature("termhouse.cli.main", import_module("termhouse.cli").main)
    yield from signature("train_tagger", import_module("termhouse.annotate.training").train_tagger)


def relations(warehouse):
    places = {}
    for relation, _, column, kind, _ in warehouse.schema():
        if "." not in relation:
            places[relation] = places.get(relation, 0) + 1
            yield f"column {relation} {places[relation]} {column} {kind}"


def macros():
    for path in sorted((Path(termhouse.sql.__file__).parent / "macros").glob("*.sql")):
        yield from (f"macro {name}" for name in re.findall(r"\{%-? macro (\w+)", path.read_text("utf-8")))


def surface(warehouse):
    return [*commands(), *api(warehouse), *relations(warehouse), *macros()]


if __name__ == "__main__":
    print(*surface(termhouse.Warehouse(sys.argv[1])), sep="\n")
