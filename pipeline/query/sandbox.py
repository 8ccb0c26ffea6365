"""Running SQL from someone who may only read the lexicon.

Three fences, each of which holds alone for what it covers: the query must be one SELECT that calls harmless table
functions only; its connection reaches no file, network or setting; and it runs in a process that is killed when it
takes too long or too much memory, since DuckDB's own limits do not cover every function.
"""

from __future__ import annotations

import json
import pickle
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb
import psutil

from termhouse.errors import TermhouseError
from termhouse.folder.published import name_damage
from termhouse.query.console import prepare
from termhouse.query.lexicon_file import LexiconFile
from termhouse.query.results import Limits, Rows

_TABLE_FUNCTIONS = {"range", "generate_series", "unnest", "json_each", "json_tree"} | {
    f"duckdb_{objects}" for objects in ("schemas", "tables", "views", "columns", "functions")
}
# What Python and its libraries hold besides DuckDB's own memory.
_INTERPRETER_MEGABYTES = 400
_MOST_RESULT_MEGABYTES = 50
_STARTING_SECONDS = 60
_READY = b"."


def run_sandboxed(folder: Path, query: str, limits: Limits) -> Rows:
    # -P: the working directory must not supply modules.
    command = [sys.executable, "-P", "-m", __name__]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, bufsize=0) as child:
        try:
            output = _watch(child, pickle.dumps((folder, query, limits)), limits)
        finally:
            for process in _family(child):
                with suppress(psutil.NoSuchProcess):
                    process.kill()
    if not output:
        raise TermhouseError("The query's process ended without an answer, most likely for lack of memory.")
    answer: Rows | str = pickle.loads(output)
    if isinstance(answer, str):
        raise TermhouseError(answer)
    return answer


def _watch(child: subprocess.Popen[bytes], request: bytes, limits: Limits) -> bytes:
    from concurrent.futures import ThreadPoolExecutor, wait

    deadline = time.monotonic() + _STARTING_SECONDS

    def converse() -> bytes:
        nonlocal deadline
        assert child.stdin and child.stdout
        with suppress(BrokenPipeError), open(child.stdin.fileno(), "wb", closefd=False) as stream:
            stream.write(request)
        child.stdout.read(len(_READY))
        deadline = time.monotonic() + limits.seconds
        return child.stdout.read()

    pool = ThreadPoolExecutor(1)
    reading = pool.submit(converse)
    pool.shutdown(wait=False)
    while not wait([reading], timeout=0.02).done:
        if time.monotonic() > deadline:
            raise TermhouseError(f"The query was stopped after {limits.seconds:g} s: narrow it with a filter.")
        with suppress(psutil.NoSuchProcess):
            held = sum(process.memory_info().rss for process in _family(child))
            if held > (limits.megabytes + _INTERPRETER_MEGABYTES) * 1e6:
                raise TermhouseError(_too_much_memory(limits))
    return reading.result()


def _family(child: subprocess.Popen[bytes]) -> list[psutil.Process]:
    """In a virtual environment on Windows, the child is a launcher, and Python is its child."""
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(child.pid)
        return [*process.children(recursive=True), process]
    return []


def _too_much_memory(limits: Limits) -> str:
    return f"The query needs more than {limits.megabytes:,} MB of memory: narrow it with a filter."


def confine(connection: duckdb.DuckDBPyConnection, limits: Limits) -> None:
    for setting in (
        f"memory_limit = '{int(limits.megabytes)}MB'",
        "threads = 2",
        "temp_directory = ''",
        "python_enable_replacements = false",
        "autoload_known_extensions = false",
        "enable_external_access = false",
        "lock_configuration = true",
    ):
        connection.execute(f"set {setting}")


def _check(file: LexiconFile, query: str) -> None:
    statements = file.connection.extract_statements(query)
    if not statements:
        raise TermhouseError("The query is empty.")
    if [statement.type for statement in statements] != [duckdb.StatementType.SELECT]:
        raise TermhouseError("Only one SELECT can run here; `termhouse sql` takes other statements.")
    tree = json.loads(file.connection.execute("select json_serialize_sql(?)", [query]).fetchall()[0][0])
    if tree["error"]:
        raise TermhouseError(f"Only one SELECT can run here. {tree['error_message']}")
    if called := set(_table_functions(tree)) - _TABLE_FUNCTIONS:
        macros = file.rows("select function_name from duckdb_functions() where not internal and macro_definition != ''")
        for name in sorted(called - {name for (name,) in macros}):
            raise TermhouseError(f"The table function {name} cannot be called here: only the lexicon can be read.")


def _table_functions(node: Any) -> Iterator[str]:
    if isinstance(node, dict):
        if node.get("type") == "TABLE_FUNCTION":
            yield str(node["function"].get("function_name")).lower()
        node = list(node.values())
    for child in node if isinstance(node, list) else ():
        yield from _table_functions(child)


def _answer(file: LexiconFile, query: str, limits: Limits) -> Rows:
    try:
        _check(file, query)
        cursor = file.connection.execute(query)
        rows = cursor.fetchmany(limits.rows + 1)
    except duckdb.OutOfMemoryException:
        raise TermhouseError(_too_much_memory(limits)) from None
    except (duckdb.Error, RecursionError, OverflowError, UnicodeError, TypeError) as error:
        name_damage(error, file.folder)
        raise TermhouseError(str(error).strip()) from None
    columns = [column[0] for column in cursor.description]
    return Rows(columns, rows[: limits.rows], total=len(rows) if len(rows) <= limits.rows else None)


def _serve() -> None:
    folder, query, limits = pickle.load(sys.stdin.buffer)
    output, greeting = sys.stdout.buffer, _READY
    try:
        with LexiconFile(folder) as file:
            prepare(file, query)
            confine(file.connection, limits)
            output.write(greeting)
            output.flush()
            greeting = b""
            answer = pickle.dumps(_answer(file, query, limits))
        if len(answer) > _MOST_RESULT_MEGABYTES * 1e6:
            raise TermhouseError(f"The result is over {_MOST_RESULT_MEGABYTES} MB: ask for fewer rows or columns.")
    except TermhouseError as error:
        answer = pickle.dumps(str(error))
    output.write(greeting + answer)


if __name__ == "__main__":
    _serve()
