"""What the components in `browser/` ask of the server. It goes past Streamlit, so that no key waits for a rerun."""

from __future__ import annotations

import threading
from collections.abc import Callable, Collection
from dataclasses import asdict
from functools import partial
from hashlib import blake2b
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import Route

from termhouse import Example, TermhouseError, Warehouse
from termhouse.dashboard import downloads, markup
from termhouse.dashboard.asking import Asked, BadRequestError
from termhouse.folder.stores.decisions import Decisions
from termhouse.languages.codes import language_name, to_tag
from termhouse.query.desk import Desk, as_records
from termhouse.query.lexicon_file import LexiconFile
from termhouse.review import queue

BROWSER = Path(__file__).with_name("browser")
_MOST_ROWS, _MOST_RECEIPTS = 500, 20_000


def name_of(folder: Path) -> str:
    """Tells apart the warehouses that one address has served, without giving their paths away."""
    return blake2b(bytes(folder), digest_size=8).hexdigest()


class Api:
    """`hosts` are the names under which it may be reached; if there are none, any."""

    def __init__(self, folder: Path, writable: bool, hosts: Collection[str]) -> None:
        self._warehouse, self._writable, self._hosts = Warehouse(folder), writable, hosts
        self._receipts: dict[str, queue.Receipt] = {}
        self._storing = threading.Lock()
        self._answers: dict[str, Callable[[Asked], Any]] = {
            "rows": self._rows,
            "look": self._look,
            "examples": self._examples,
            "revision": lambda _: self._revision(),
            "store": self._store,
            "download": partial(downloads.answer, self._warehouse),
            "complete": self._complete,
            "translate": self._translate,
        }

    def routes(self) -> list[Route]:
        return [Route("/api/browser/{name}", _script), Route("/api/{name}", self._answer, methods=["POST"])]

    async def _answer(self, request: Request) -> Response:
        name = request.path_params["name"]
        if not self._is_from_own_page(request):
            return _failure(403, "Only the dashboard's own pages may ask this.")
        if name not in self._answers:
            return _failure(404, "The dashboard has no such address.")
        if name == "store" and not self._writable:
            return _failure(403, "This dashboard is read-only.")
        try:
            asked = Asked.parse(await request.body())
            if asked.text("warehouse") != name_of(self._warehouse.path):
                return _failure(409, "This address now serves another warehouse.")
            answer = await run_in_threadpool(self._answers[name], asked)
        except (BadRequestError, ClientDisconnect) as error:
            return _failure(400, str(error))
        except TermhouseError as error:
            return _failure(409, str(error))
        return answer if isinstance(answer, Response) else JSONResponse(answer)

    def _is_from_own_page(self, request: Request) -> bool:
        """A page of another site can post neither JSON nor our origin, unless its name has been pointed here."""
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        try:
            names = [urlsplit(f"//{host}").hostname, *([urlsplit(origin).hostname] if origin else [])]
            is_same = not origin or urlsplit(origin).netloc == host
        except ValueError:
            return False
        is_json = request.headers.get("content-type", "").startswith("application/json")
        return is_json and (all(name in self._hosts for name in names) if self._hosts else is_same)

    def _revision(self) -> str:
        lexicon = self._warehouse.path / "lexicon.duckdb"
        return f"{Decisions(self._warehouse.path).revision()} {lexicon.exists() and lexicon.stat().st_mtime_ns}"

    def _rows(self, asked: Asked) -> dict[str, Any]:
        most = min(asked.whole("most"), _MOST_ROWS)
        with LexiconFile(self._warehouse.path) as file:
            desk = _desk(file, asked)
            rows = desk.next_rows(asked.text("status"), asked.refs("held"), most)
            return {"rows": as_records(rows), "more": len(rows) == most, "progress": desk.progress()}

    def _look(self, asked: Asked) -> dict[str, Any]:
        revision = self._revision()
        with LexiconFile(self._warehouse.path) as file:
            desk = _desk(file, asked)
            rows = desk.rows(asked.refs("rows")[:_MOST_ROWS])
            return {"rows": as_records(rows), "progress": desk.progress(), "revision": revision}

    def _examples(self, asked: Asked) -> list[list[dict[str, Any]] | None]:
        """Of the pairs that have none stored, only the first is sought in the corpus; the others get None."""
        pairs = [(source, target) for _, source, target in asked.refs("rows")[:_MOST_ROWS]]
        with LexiconFile(self._warehouse.path) as file:
            route, stored = file.route(asked.text("pair")), _desk(file, asked).examples(pairs)
        languages = route.source_lang, route.target_lang
        found = [[_example(example, *languages) for example in own] or None for own in stored]
        if None in found:
            place = found.index(None)
            found[place] = self._sought_examples(*pairs[place], *languages, route.direct)
        return found

    def _sought_examples(
        self, source: str, target: str, source_lang: str, target_lang: str, is_direct: bool
    ) -> list[dict[str, Any]]:
        warehouse, pair = self._warehouse, f"{source_lang}-{target_lang}"
        if is_direct:
            found = warehouse.concordance(source, pair, target=target, limit=3)
            found = found or warehouse.concordance(source, pair, limit=3)
            return [_example(example, source_lang, target_lang) for example in found]
        translations = warehouse.lookup(source, pair, top=20, examples=1).translations
        shown = []
        for link in [link for found in translations if found.target == target for link in found.links][:2]:
            path = f"through {language_name(link.lang)} “{link.text}”"
            halves = zip(link.examples, [(source_lang, link.lang), (link.lang, target_lang)], strict=False)
            shown += [_example(example, *languages) | {"path": path} for example, languages in halves]
        return shown or [_example(example, source_lang, "") for example in warehouse.concordance(source, pair, limit=3)]

    def _store(self, asked: Asked) -> dict[str, Any]:
        actions = asked.actions()
        with self._storing:
            for old in list(self._receipts)[:-_MOST_RECEIPTS]:
                del self._receipts[old]
            queue.store(self._warehouse.path, actions, self._receipts)
            return {action.id: asdict(self._receipts[action.id]) for action in actions}

    def _complete(self, asked: Asked) -> list[dict[str, Any]]:
        found = self._warehouse.completions(asked.text("text")[:200], asked.text("pair"))
        return [
            {"text": term, "lang": lang, "tag": to_tag(lang), "language": language_name(lang)}
            for term, lang, _ in found
        ]

    def _translate(self, asked: Asked) -> str:
        answer = self._warehouse.translate([asked.text("text")[:200]], asked.text("pair"))[0]
        return answer.translations[0].target if answer.translations else ""


def _desk(file: LexiconFile, asked: Asked) -> Desk:
    return Desk(file, asked.text("pair"), asked.text("scope") == "termbase", asked.selection())


def _example(example: Example, source_lang: str, target_lang: str) -> dict[str, Any]:
    """Each text comes cut at its term, since a browser counts characters otherwise than Python does."""
    sides = (
        (example.source_text, example.source_span, source_lang),
        (example.target_text, example.target_span, target_lang),
    )
    return {
        "sides": [
            {"lang": lang, "tag": to_tag(lang), "parts": markup.excerpt(text, span)} for text, span, lang in sides
        ],
        "corpus": example.corpus,
        "place": f"{example.file}:{example.position}",
    }


def _script(request: Request) -> Response:
    path = next((path for path in BROWSER.glob("*.js") if path.name == request.path_params["name"]), None)
    if not path:
        return _failure(404, "The dashboard has no such script.")
    return FileResponse(path, media_type="text/javascript", headers={"Cache-Control": "no-cache"})


def _failure(status: int, message: str) -> Response:
    return JSONResponse({"error": message}, status)
