import json
import shutil
import subprocess
import sys
import threading
import traceback
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from termhouse.errors import TermhouseError
from termhouse.outside import translation
from termhouse.outside.engines import GOOGLE_KEY, LIBRETRANSLATE_KEY, CommandEngine, make_engine
from termhouse.outside.translation import EngineDownError, translate_texts

KEY = "not-a-real-key-123"
PAIR = ("en", "es")


class Service(BaseHTTPRequestHandler):
    """Translates into upper case, unless the test has scripted the next answer."""

    def do_POST(self):
        raw = self.rfile.read(int(self.headers["Content-Length"]))
        body = json.loads(raw)
        self.server.requests.append({"path": self.path, "headers": self.headers, "body": body, "size": len(raw)})
        texts = [text.upper() for text in body["q"]]
        google = {"data": {"translations": [{"translatedText": text} for text in texts]}}
        usual = 200, {"translatedText": texts} if self.path == "/translate" else google, {}
        status, answer, headers = (self.server.script.pop(0) if self.server.script else None) or usual
        if status is None:
            return
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(answer if isinstance(answer, bytes) else json.dumps(answer).encode())

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv(GOOGLE_KEY, KEY)
    monkeypatch.setenv(LIBRETRANSLATE_KEY, KEY)
    with HTTPServer(("127.0.0.1", 0), Service) as service:
        service.requests, service.script, service.waits = [], [], []
        service.url = f"http://127.0.0.1:{service.server_port}"
        monkeypatch.setattr(translation.time, "sleep", service.waits.append)
        threading.Thread(target=service.serve_forever, args=(0.01,), daemon=True).start()
        yield service
        service.shutdown()


@pytest.fixture
def cache(tmp_path):
    return tmp_path / "cache" / "mt.sqlite"


def test_google_gets_plain_text_in_batches_within_its_limits(server, cache):
    texts = [f"term {number}" for number in range(200)] + [f"{number} " + "한" * 9000 for number in range(8)]
    found = translate_texts(make_engine("google", url=server.url), [*texts, "term 1", " "], ("en", "zh_Hant"), cache)
    assert found == {text: text.upper() for text in texts}
    assert [text for request in server.requests for text in request["body"]["q"]] == texts
    assert max(len(request["body"]["q"]) for request in server.requests) == 128
    assert max(request["size"] for request in server.requests) < 100_000
    first = server.requests[0]
    assert (first["body"]["format"], first["body"]["target"]) == ("text", "zh-TW")
    assert (first["path"], first["headers"]["X-Goog-Api-Key"]) == ("/", KEY)


def test_the_cache_answers_for_the_same_engine_and_pair_only_and_holds_no_key(server, cache):
    engine = make_engine("libretranslate", url=server.url)
    translate_texts(engine, ["a"], PAIR, cache)
    assert translate_texts(engine, ["a", "b"], PAIR, cache) == {"a": "A", "b": "B"}
    translate_texts(engine, ["a"], ("en", "fr"), cache)
    translate_texts(make_engine("google", url=server.url), ["a"], PAIR, cache)
    assert [request["body"]["q"] for request in server.requests] == [["a"], ["b"], ["a"], ["a"]]
    assert server.requests[0]["body"]["api_key"] == KEY
    assert KEY.encode() not in cache.read_bytes()


def test_passing_faults_are_retried_with_growing_waits(server, cache):
    server.script = [
        (403, {"error": {"message": "User Rate Limit Exceeded"}}, {}),
        (None, None, {}),
        (503, b"<html>", {}),
        (429, {"error": "Slow down"}, {"Retry-After": "30"}),
    ]
    assert translate_texts(make_engine("google", url=server.url), ["a"], PAIR, cache, attempts=5) == {"a": "A"}
    assert server.waits == [60, 2, 4, 30]


def test_batches_shrink_to_a_servers_limits_and_its_quota_is_waited_out(server, cache):
    server.script = [
        (400, {"error": "Invalid request: Request (30) exceeds text limit (20)"}, {}),
        (429, {"error": "Slowdown: 12 per 1 minute"}, {}),
        None,
        (429, {"error": "Slowdown: 12 per 1 minute"}, {}),
    ]
    texts = [f"t{n}" for n in range(30)]
    assert len(translate_texts(make_engine("libretranslate", url=server.url), texts, PAIR, cache)) == 30
    assert [len(request["body"]["q"]) for request in server.requests] == [30, 20, 12, 12, 12, 6]
    assert [seconds for seconds in server.waits if seconds] == [60, 60]


@pytest.mark.parametrize(("code", "sent"), [("fr_CA", "fr"), ("pt_BR", "pt-BR"), ("zh_Hant", "zh-Hant")])
def test_libretranslate_gets_only_the_variants_that_it_knows(server, cache, code, sent):
    translate_texts(make_engine("libretranslate", url=server.url), ["a"], ("en_GB", code), cache)
    assert (server.requests[0]["body"]["source"], server.requests[0]["body"]["target"]) == ("en", sent)


def test_an_engine_that_goes_down_keeps_its_work_and_resumes(server, cache):
    engine, texts = make_engine("libretranslate", url=server.url + "/translate"), [f"t{n}" for n in range(60)]
    server.script = [None, *[(500, {"error": "Out of memory"}, {})] * 4]
    with pytest.raises(EngineDownError, match=r"50 of 60.*Out of memory") as down:
        translate_texts(engine, texts, PAIR, cache)
    assert down.value.translated == {text: text.upper() for text in texts[:50]}
    assert len(translate_texts(engine, texts, PAIR, cache)) == 60
    assert server.requests[-1]["body"]["q"] == texts[50:]


@pytest.mark.parametrize("kind", ["google", "libretranslate"])
@pytest.mark.parametrize(
    "answer",
    [
        (403, {"error": f"Invalid key {KEY}"}, {}),
        (302, {}, {"Location": "/elsewhere"}),
        (200, b"<html>", {}),
        (200, [], {}),
        (200, {"translatedText": [], "data": {"translations": []}}, {}),
    ],
)
def test_a_refusal_or_nonsense_is_not_retried_and_shows_no_key(server, cache, kind, answer):
    server.script = [answer]
    with pytest.raises(EngineDownError) as down:
        translate_texts(make_engine(kind, url=server.url), ["a"], PAIR, cache)
    assert KEY not in "".join(traceback.format_exception(down.value))
    assert len(server.requests) == 1


@pytest.mark.parametrize("key", ["", "two\nlines"])
def test_google_is_sent_nothing_without_a_usable_key(server, cache, monkeypatch, key):
    monkeypatch.setenv(GOOGLE_KEY, key)
    with pytest.raises(EngineDownError, match=GOOGLE_KEY):
        translate_texts(make_engine("google", url=server.url), ["a"], PAIR, cache)
    assert not server.requests


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("babel", {}),
        ("libretranslate", {}),
        ("libretranslate", {"url": "127.0.0.1"}),
        ("google", {"url": f"http://127.0.0.1/?key={KEY}"}),
        ("command", {}),
        ("command", {"command": "say 'a"}),
    ],
)
def test_bad_settings_are_refused(kind, options):
    with pytest.raises(TermhouseError) as refusal:
        make_engine(kind, **options)
    assert KEY not in str(refusal.value)


def test_a_command_gets_no_shell_and_no_keys(cache, monkeypatch):
    monkeypatch.setenv(GOOGLE_KEY, KEY)
    program = f"import os, sys\nfor line in sys.stdin: print(line.strip(), *sys.argv[1:], os.getenv('{GOOGLE_KEY}'))"
    engine = CommandEngine([sys.executable, "-c", program, "{target}", "$HOME;*"])
    assert translate_texts(engine, ["a\nb", "c"], PAIR, cache) == {
        "a\nb": "a b es $HOME;* None",
        "c": "c es $HOME;* None",
    }


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        (["/no/such/translator"], "cannot be run"),
        ([sys.executable, "-c", "raise SystemExit('no such mode')"], "status 1. no such mode"),
        ([sys.executable, "-c", "print('one')"], "1 translations for 2 texts"),
    ],
)
def test_a_broken_command_is_an_engine_that_is_down(cache, command, reason):
    with pytest.raises(EngineDownError, match=reason):
        translate_texts(CommandEngine(command), ["a", "b"], PAIR, cache)


def test_a_damaged_cache_is_named(server, text_file):
    with pytest.raises(TermhouseError, match=r"mt\.sqlite.*safe to delete"):
        translate_texts(make_engine("google", url=server.url), ["a"], PAIR, text_file("mt.sqlite", "text" * 50))


def test_apertium_keeps_neighbouring_terms_apart(require, cache):
    modes = shutil.which("apertium") and subprocess.run(["apertium", "-l"], capture_output=True, text=True).stdout
    require(modes and "eng-spa" in modes, "apertium-eng-spa")
    found = translate_texts(CommandEngine("apertium -u eng-spa"), ["red", "house", "black cat"], PAIR, cache)
    assert [text.lower() for text in found.values()] == ["rojo", "casa", "gato negro"]
