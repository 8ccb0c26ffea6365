"""Downloading a corpus from OPUS, the open collection of parallel text."""

from __future__ import annotations

import json
import os
import re
import zipfile
import zlib
from collections.abc import Callable
from http.client import HTTPException
from pathlib import Path
from textwrap import shorten
from typing import Any, NamedTuple
from urllib.error import HTTPError
from urllib.parse import urlencode, urljoin
from urllib.request import Request, urlopen

from filelock import FileLock

from termhouse.base.system import move
from termhouse.errors import TermhouseError
from termhouse.languages import load_language
from termhouse.languages.codes import fold, parse_tag

DEFAULT_URL = "https://opus.nlpl.eu"
_ATTEMPTS = 3
_TIMEOUT = 60
_CHUNK = 1 << 16


def download(name: str, pair: tuple[str, str], folder: Path, progress: Callable[[int, int], None]) -> Path:
    """Fetch the latest release of a corpus into `folder`, unless it is there already, and return its zip.

    `progress` gets the bytes so far and the total, which is 0 if unknown. An interrupted download carries on.
    """
    if not re.fullmatch(r"\w[\w.+-]*", name, re.ASCII):
        raise TermhouseError(f"{name!r} is not the name of an OPUS corpus; write it as in opus:Tatoeba.")
    source, target = sorted(load_language(code).facts["opus_code"] or code for code in pair)
    path = folder / f"{name}.{source}-{target}.zip"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / ".lock"):
            if not path.exists():
                _fetch(_locate(name, pair, (source, target)), path, progress)
    except (OSError, HTTPException, ValueError) as error:
        cause = error if isinstance(error, HTTPError) else getattr(error, "reason", error)
        raise TermhouseError(
            f"Could not download {name} from OPUS ({cause}); run the command again to carry on where it stopped."
        ) from error
    return path


class _Archive(NamedTuple):
    codes: tuple[str, ...]
    size: float
    url: str


def _locate(name: str, pair: tuple[str, str], codes: tuple[str, str]) -> str:
    """Each corpus has its own codes, such as `zh_CN`, `cmn` or `zhs`, so all of its pairs are asked for."""
    base = os.environ.get("TERMHOUSE_OPUS_URL", DEFAULT_URL).rstrip("/")
    # A mirror may answer only for a pair.
    archives = _listed(base, name) or _listed(base, name, source=codes[0], target=codes[1])
    fitting = [(fit, archive.size, archive.url) for archive in archives if (fit := _fit(archive.codes, pair))]
    if not fitting:
        held = ", ".join(sorted({code for archive in archives for code in archive.codes}))
        advice = f"its languages are {shorten(held, 400)}" if held else "check the name, capitals included"
        raise TermhouseError(f"OPUS has no corpus {name} in {'-'.join(codes)}; {advice}.")
    return _web_address(urljoin(f"{base}/", max(fitting)[-1]))


def _listed(base: str, name: str, **pair: str) -> list[_Archive]:
    query = {"corpus": name, **pair, "preprocessing": "moses", "version": "latest"}
    with urlopen(_web_address(f"{base}/opusapi/?{urlencode(query)}"), timeout=_TIMEOUT) as response:
        try:
            archives = [_archive(corpus) for corpus in json.load(response)["corpora"]]
        except (ValueError, KeyError, TypeError) as error:
            raise TermhouseError(f"{base} did not answer with a list of corpora; try again later.") from error
    return [archive for archive in archives if archive.url.partition("?")[0].endswith(".zip")]


def _archive(corpus: dict[str, Any]) -> _Archive:
    url = str(corpus["url"])
    codes = [str(corpus[side]) for side in ("source", "target") if corpus.get(side)]
    in_name = url.partition("?")[0].rpartition("/")[2].partition(".")[0].split("-")
    return _Archive(tuple(codes or in_name), float(corpus.get("size") or 0), url)


def _fit(codes: tuple[str, ...], pair: tuple[str, str]) -> int:
    """0 if an archive lacks a language of the pair. `pt_br` serves for `pt`, but less well than `pt` does."""
    held = [parse_tag(code) or code for code in codes]
    orders = [list(zip(pair, order, strict=True)) for order in (held, held[::-1])] if len(held) == 2 else []
    fitting = [order for order in orders if all(wanted in (code, fold(code)) for wanted, code in order)]
    return max((1 + sum(wanted == code for wanted, code in order) for order in fitting), default=0)


def _web_address(url: str) -> str:
    if not url.startswith(("http://", "https://")):
        raise TermhouseError(f"Cannot download from {url}: it is not an http or https address.")
    return url


def _fetch(url: str, path: Path, progress: Callable[[int, int], None]) -> None:
    # The address holds the release, so part of an older one is never carried on.
    part = path.with_name(f".{path.name}.{zlib.crc32(url.encode()):08x}.part")
    for attempt in range(1, _ATTEMPTS + 1):
        try:
            _append(url, part, progress)
            break
        except (ConnectionError, TimeoutError, HTTPException):
            if attempt == _ATTEMPTS:
                raise
    if not zipfile.is_zipfile(part):
        part.unlink()
        raise TermhouseError(f"What {url} sent is not a zip archive; run the command again to start afresh.")
    move(part, path)


def _append(url: str, part: Path, progress: Callable[[int, int], None]) -> None:
    done = part.stat().st_size if part.exists() else 0
    try:
        response = urlopen(Request(url, headers={"Range": f"bytes={done}-"} if done else {}), timeout=_TIMEOUT)
    except HTTPError as error:
        if error.code == 416:  # Nothing is left to send.
            return
        raise
    with response:
        if response.status != 206:
            done = 0
        length = response.headers.get("Content-Length")
        total = done + int(length) if length else 0
        with part.open("ab" if done else "wb") as stream:
            while chunk := response.read1(_CHUNK):
                stream.write(chunk)
                done += len(chunk)
                progress(done, total)
    if done < total:
        raise ConnectionError(f"the connection closed after {done:,} of {total:,} bytes")
