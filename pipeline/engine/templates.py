"""Rendering the Jinja templates in `sql/`, and the user's own."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any

import jinja2
import jinja2.bccache

import termhouse.sql
from termhouse.annotate.expressions import (
    article_and_noun_pattern,
    fixed_expression_pattern,
    indefinite_article_pattern,
    last_article_pattern,
)
from termhouse.annotate.patterns import pattern_expression
from termhouse.annotate.support import has_dictionary
from termhouse.base.quoting import identifier, literal
from termhouse.errors import TermhouseError
from termhouse.languages import load_language
from termhouse.languages.scripts import letters_with_spacing

SQL_FOLDER = Path(termhouse.sql.__file__).parent
FILTERS = {"literal": literal, "identifier": identifier}


class Templates:
    """Every macro is in scope in every template. One in the warehouse's `models/macros/` replaces ours."""

    def __init__(self, warehouse: Path | None = None) -> None:
        self._warehouse = warehouse
        self._macro_folders = [SQL_FOLDER / "macros", *([warehouse / "models" / "macros"] if warehouse else [])]

    def render(self, path: Path, **context: Any) -> str:
        with _located():
            return _template(path).render({"config": lambda **_: "", **self.macros, **context}).strip()

    def query(self, name: str, **context: Any) -> str:
        """The SQL of `sql/queries/<name>.sql`."""
        return self.render(SQL_FOLDER / "queries" / f"{name}.sql", **context)

    @cached_property
    def macros(self) -> dict[str, Any]:
        # Shared, not copied, so that a macro can call one from any other file.
        macros: dict[str, Any] = {**_environment().globals, **self._about_languages()}
        for folder in self._macro_folders:
            for path in sorted(folder.glob("[!.]*.sql")):
                exported = vars(_template(path).make_module(macros, shared=True))
                macros |= {name: value for name, value in exported.items() if not name.startswith("_")}
        return macros

    def _about_languages(self) -> dict[str, Any]:
        """What a template may ask about a language, by its code."""
        language = cache(partial(load_language, warehouse=self._warehouse))
        return {
            "language": language,
            "has_dictionary": lambda code: has_dictionary(language(code)),
            "is_unspaced": lambda code: language(code).is_unspaced,
            "is_head_first": lambda code: language(code).facts["head_first"],
            "pattern_expression": lambda code, purposes=None: pattern_expression(language(code), purposes),
            "fixed_expression_pattern": lambda code: fixed_expression_pattern(language(code)),
            "article_and_noun_pattern": lambda code: article_and_noun_pattern(language(code)),
            "indefinite_article_pattern": lambda codes: indefinite_article_pattern(map(language, codes)),
            "last_article_pattern": lambda code: last_article_pattern(language(code)),
            "unspaced_letters": letters_with_spacing("loose", "none"),
        }


def source_of(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeDecodeError) as error:
        raise TermhouseError(f"Cannot read {path} as UTF-8 text: {error}.") from None


def _template(path: Path) -> jinja2.Template:
    return _environment().get_template(str(path))


@cache
def _environment() -> jinja2.Environment:
    def load(name: str) -> tuple[str, str, Any]:
        source = source_of(Path(name))
        return source, name, lambda: source_of(Path(name)) == source

    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(load),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        bytecode_cache=_bytecode_cache(),
    )
    environment.filters.update(FILTERS)
    return environment


class _BytecodeCache(jinja2.FileSystemBytecodeCache):
    """Compiled templates in the user's temporary folder: compiling would double the time of a look-up."""

    def dump_bytecode(self, bucket: jinja2.bccache.Bucket) -> None:
        try:
            super().dump_bytecode(bucket)
        except OSError:  # a full disk costs only the speed-up
            return


def _bytecode_cache() -> jinja2.BytecodeCache | None:
    try:
        return _BytecodeCache(pattern="termhouse-%s.jinja")
    except (OSError, RuntimeError):
        return None


class _LocatedError(TermhouseError):
    """Its message names a template, so the templates that led there through ref() add nothing."""


@contextmanager
def _located() -> Iterator[None]:
    """Report a fault in a template by its file and line."""
    try:
        yield
    except _LocatedError:
        raise
    except jinja2.TemplateSyntaxError as error:
        raise _LocatedError(f"{error.filename}, line {error.lineno}: {error.message}") from None
    except Exception as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".sql")]
        if not frames:
            raise
        raise _LocatedError(f"{frames[0].filename}, line {frames[0].lineno}: {error}") from None
