"""Machine translation engines: Google Translation v2, LibreTranslate, and a local command.

An engine makes one attempt at one batch; `translate_texts` adds batching, the cache and retries. Keys are read from
the environment for each request: TERMHOUSE_GOOGLE_KEY, and TERMHOUSE_LIBRETRANSLATE_KEY where the server wants one.
They never enter an address, the cache, a message or a command's environment, and no redirect is followed.
The two web engines are tested against a local server that speaks their documented protocols, not the services.
"""

from __future__ import annotations

import json
import os
import re
import shlex
import subprocess
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Sequence
from http.client import HTTPException
from typing import Any, Protocol

from termhouse.base.system import split_command
from termhouse.errors import TermhouseError

GOOGLE_KEY = "TERMHOUSE_GOOGLE_KEY"
LIBRETRANSLATE_KEY = "TERMHOUSE_LIBRETRANSLATE_KEY"
_KEYS = (GOOGLE_KEY, LIBRETRANSLATE_KEY)
_GOOGLE_URL = "https://translation.googleapis.com/language/translate/v2"
_GOOGLE_CODES = {"zh-Hans": "zh-CN", "zh-Hant": "zh-TW"}
_LIBRE_VARIANTS = ("pt-BR", "zh-Hant")
_LONGEST_REASON = 200
# Both services count their quotas by the minute, and LibreTranslate bans a client that keeps trying.
_QUOTA_SECONDS = 60.0


class AttemptError(Exception):
    """One attempt failed. `passing` says whether another may succeed, and `wait` how long the engine asked for.

    `status` is that of a web service's refusal, and `fits` how many texts it would take at once, if it was sent more.
    """

    def __init__(self, reason: str, *, passing: bool = False, wait: float = 0.0, status: int = 0) -> None:
        for name in _KEYS:
            if key := os.environ.get(name, "").strip():
                reason = reason.replace(key, "[key]")
        super().__init__(" ".join(reason.split())[:_LONGEST_REASON].rstrip("."))
        self.passing, self.wait, self.status, self.fits = passing, wait, status, 0


class Engine(Protocol):
    """What `translate_texts` needs of an engine."""

    name: str
    identity: str  # engines with the same identity share cached translations
    most_texts: int
    most_bytes: int

    def translate(self, texts: Sequence[str], source: str, target: str) -> list[str]:
        """A translation for each text, or an AttemptError."""


class GoogleEngine:
    """Google Cloud Translation, version 2."""

    name, most_texts, most_bytes = "Google Translation", 128, 90_000

    def __init__(self, url: str = _GOOGLE_URL, timeout: float = 30) -> None:
        self.identity, self._timeout = _checked(url), timeout

    def translate(self, texts: Sequence[str], source: str, target: str) -> list[str]:
        if not (key := _key(GOOGLE_KEY)):
            raise AttemptError(f"the environment variable {GOOGLE_KEY} holds no key")
        body = _request_body(texts, _GOOGLE_CODES.get(source, source), _GOOGLE_CODES.get(target, target))
        answer = _post(self.identity, body, {"X-Goog-Api-Key": key}, self._timeout)
        try:
            return _one_each([row["translatedText"] for row in answer["data"]["translations"]], texts)
        except (KeyError, TypeError):
            raise AttemptError("its answer holds no translations") from None


class LibreTranslateEngine:
    """A LibreTranslate server, given by its address with or without /translate."""

    name, most_texts, most_bytes = "LibreTranslate", 50, 5_000

    def __init__(self, url: str, timeout: float = 60) -> None:
        self.identity = _checked(url).rstrip("/").removesuffix("/translate") + "/translate"
        self._timeout = timeout

    def translate(self, texts: Sequence[str], source: str, target: str) -> list[str]:
        # It refuses every other variant.
        source, target = (code if code in _LIBRE_VARIANTS else code.partition("-")[0] for code in (source, target))
        body = _request_body(texts, source, target)
        if key := _key(LIBRETRANSLATE_KEY):
            body["api_key"] = key
        try:
            answer = _post(self.identity, body, {}, self._timeout)
        except AttemptError as error:
            error.fits = _fitting(error, len(texts))
            raise
        translated = answer.get("translatedText") if isinstance(answer, dict) else None
        return _one_each([translated] if isinstance(translated, str) else translated, texts)


class CommandEngine:
    """A program, run with no shell, that translates its standard input line by line, such as `apertium -u eng-spa`.

    `{source}` and `{target}` in an argument become the language codes. An empty line stands between the texts,
    because Apertium otherwise reads them as one sentence and moves words from line to line.
    """

    most_texts, most_bytes = 2_000, 1_000_000

    def __init__(self, command: str | Sequence[str], timeout: float = 600) -> None:
        try:
            self._arguments = split_command(command) if isinstance(command, str) else list(command)
        except ValueError as error:
            raise TermhouseError(f"The MT command cannot be read: {str(error).lower()}.") from None
        if not self._arguments:
            raise TermhouseError("The MT command is empty; give one such as 'apertium -u eng-spa'.")
        self.name, self.identity, self._timeout = self._arguments[0], shlex.join(self._arguments), timeout

    def translate(self, texts: Sequence[str], source: str, target: str) -> list[str]:
        try:
            run = subprocess.run(
                [part.replace("{source}", source).replace("{target}", target) for part in self._arguments],
                input=("\n\n".join(" ".join(text.split()) for text in texts) + "\n").encode(),
                capture_output=True,
                timeout=self._timeout,
                env={name: value for name, value in os.environ.items() if name not in _KEYS},
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise AttemptError(f"it gave no answer in {self._timeout:g} seconds") from None
        except OSError as error:
            raise AttemptError(f"it cannot be run ({error.strerror})") from None
        if run.returncode:
            complaint = (run.stderr or run.stdout).decode(errors="replace")
            raise AttemptError(f"it ended with status {run.returncode}. {complaint}")
        try:
            lines = run.stdout.decode().removesuffix("\n").split("\n")
        except UnicodeDecodeError:
            raise AttemptError("its output is not UTF-8") from None
        if len(lines) == 2 * len(texts) - 1:
            return lines[::2]
        return _one_each([line for line in lines if line.strip()], texts)


def make_engine(kind: str, *, url: str | None = None, command: str | Sequence[str] | None = None) -> Engine:
    """The engine that the settings describe: "google", "libretranslate" with a url, or "command" with a command."""
    if kind == "google":
        return GoogleEngine(url or _GOOGLE_URL)
    if kind == "libretranslate":
        return LibreTranslateEngine(url or "")
    if kind == "command":
        return CommandEngine(command or "")
    raise TermhouseError(f"There is no MT engine called {kind!r}; choose google, libretranslate or command.")


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *arguments: Any, **options: Any) -> None:
        return None


def _checked(url: str) -> str:
    try:
        parts = urllib.parse.urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if not usable:
        raise TermhouseError("The MT engine needs a url that starts with http:// or https:// and names a server.")
    if parts.query or "@" in parts.netloc:
        raise TermhouseError(f"The MT engine's url must hold no query or password; put a key in {' or '.join(_KEYS)}.")
    return url


def _key(name: str) -> str:
    key = os.environ.get(name, "").strip()
    if not (key.isascii() and key.isprintable()):
        raise AttemptError(f"the environment variable {name} holds characters that no key has")
    return key


def _request_body(texts: Sequence[str], source: str, target: str) -> dict[str, Any]:
    return {"q": list(texts), "source": source, "target": target, "format": "text"}


def _post(url: str, body: dict[str, Any], headers: dict[str, str], timeout: float) -> Any:
    payload = json.dumps(body, ensure_ascii=False).encode()
    request = urllib.request.Request(url, payload, {"Content-Type": "application/json; charset=utf-8", **headers})
    try:
        with urllib.request.build_opener(_NoRedirects).open(request, timeout=timeout) as response:
            return json.load(response)
    except urllib.error.HTTPError as error:
        raise _refusal(error) from None
    except (OSError, HTTPException) as error:
        raise AttemptError(f"{url} cannot be reached ({getattr(error, 'reason', error)})", passing=True) from None
    except ValueError:
        raise AttemptError(f"{url} did not answer in JSON") from None


def _refusal(error: urllib.error.HTTPError) -> AttemptError:
    try:
        with error:
            detail = json.load(error)["error"]
        message = str(detail["message"] if isinstance(detail, dict) else detail)
    except (OSError, HTTPException, ValueError, KeyError, TypeError):
        message = error.reason
    # Google says 403 both for a bad key and for too many requests; only the second passes within a run.
    is_quota = error.code == 403 and any(word in message.lower() for word in ("rate limit", "quota"))
    too_fast = is_quota or error.code == 429
    wait = error.headers.get("Retry-After", "")
    return AttemptError(
        f"it answered {error.code}, {message}",
        passing=too_fast or error.code == 408 or error.code >= 500,
        wait=float(wait) if wait.isdecimal() else _QUOTA_SECONDS * too_fast,
        status=error.code,
    )


def _fitting(error: AttemptError, sent: int) -> int:
    """LibreTranslate limits a batch, and counts each of its texts against the limit for a minute."""
    if error.status != 429 and not (error.status == 400 and "limit" in str(error).lower()):
        return 0
    named = re.search(r"(\d+) per (?:1 )?minute|limit \((\d+)\)", str(error))
    most = int(named[1] or named[2]) if named else sent // 2
    return most if most < sent else 0


def _one_each(translations: object, texts: Sequence[str]) -> list[str]:
    if not isinstance(translations, list) or not all(isinstance(text, str) for text in translations):
        raise AttemptError("its answer holds no translations")
    if len(translations) != len(texts):
        raise AttemptError(f"it gave {len(translations)} translations for {len(texts)} texts")
    return translations
