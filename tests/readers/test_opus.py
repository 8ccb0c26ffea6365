import io
import json
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from readers.samples import zipped

from termhouse import Warehouse
from termhouse.errors import TermhouseError
from termhouse.formats.readers.opus import download


class Opus(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        if self.path.startswith("/opusapi/"):
            if self.path.startswith("/opusapi/?corpus=Talks&preprocessing"):
                corpora = [
                    {"source": "en", "target": code, "size": size, "url": f"/en-{code}.txt.zip"}
                    for code, size in server.sizes.items()
                ]
                self.answer(200, json.dumps({"corpora": corpora}).encode())
                return
            found = "corpus=Tiny&source=en&target=fr&preprocessing=moses" in self.path
            self.answer(200, json.dumps({"corpora": [{"url": "/en-fr.txt.zip", "size": 1}] * found}).encode())
            return
        start = int(self.headers.get("Range", "bytes=0-")[6:-1]) if server.ranges else 0
        server.starts.append(start)
        server.fetched = self.path
        self.answer(206 if start else 200, server.archive[start:], server.cut)

    def answer(self, status, body, cut=None):
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:cut])

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("Tiny.en-fr.en", "cat\n")
        archive.writestr("Tiny.en-fr.fr", "chat\n")
    with HTTPServer(("127.0.0.1", 0), Opus) as server:
        server.archive, server.starts, server.cut, server.ranges = content.getvalue(), [], None, True
        monkeypatch.setenv("TERMHOUSE_OPUS_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def fetch(folder, name="Tiny"):
    return download(name, ("fr", "en"), folder, lambda done, total: None)


def test_a_download_is_read_in_the_order_asked_for_and_kept(server, tmp_path, read):
    progress = []
    path = download("Tiny", ("fr", "en"), tmp_path, lambda *step: progress.append(step))
    assert read(path, pair=("fr", "en")).texts == [("chat", "cat")]
    assert progress[-1] == (len(server.archive), len(server.archive))
    assert (fetch(tmp_path), server.starts) == (path, [0])


@pytest.mark.parametrize(("ranges", "starts"), [(True, [0, 20, 40, 60]), (False, [0, 0, 0, 0])])
def test_an_interrupted_download(server, tmp_path, ranges, starts):
    server.cut, server.ranges = 20, ranges
    with pytest.raises(TermhouseError, match="run the command again"):
        fetch(tmp_path)
    assert not list(tmp_path.glob("*.zip"))
    server.cut = None
    assert (fetch(tmp_path).read_bytes(), server.starts) == (server.archive, starts)


@pytest.mark.parametrize(
    ("name", "cause"), [("Other", "no corpus Other"), ("a/b", "not the name"), ("Tiny", "not a zip")]
)
def test_failures(server, tmp_path, name, cause):
    server.archive = b"<html>"
    with pytest.raises(TermhouseError, match=cause):
        fetch(tmp_path, name)


@pytest.mark.parametrize(
    ("sizes", "lang", "code"),
    [
        ({"zh": 16, "zh_cn": 402, "zh_tw": 500}, "zh", "zh_cn"),
        ({"zh_CN": 9, "zh_TW": 5}, "zh_Hant", "zh_TW"),
        ({"cmn": 1, "yue": 2}, "zh", "cmn"),
        ({"zhs": 1, "zht": 2}, "zh", "zhs"),
        ({"zhs": 2, "zht": 1}, "zh_Hant", "zht"),
        ({"pt": 1, "pt_br": 2}, "pt", "pt"),
        ({"pt": 2, "pt_br": 1}, "pt_BR", "pt_br"),
    ],
)
def test_each_corpus_has_its_own_codes(server, tmp_path, read, sizes, lang, code):
    text = "gato" if lang.startswith("pt") else "貓"
    server.sizes, server.archive = sizes, zipped({f"Talks.en-{code}.en": "cat", f"Talks.en-{code}.{code}": text})
    path = download("Talks", ("en", lang), tmp_path, lambda *step: None)
    assert server.fetched == f"/en-{code}.txt.zip"
    assert read(path, pair=("en", lang)).texts == [("cat", text)]


def test_a_missing_language_is_named_beside_those_that_are_there(server, tmp_path):
    server.sizes = {"de": 1}
    with pytest.raises(TermhouseError, match="its languages are de, en"):
        fetch(tmp_path, "Talks")


def test_add_downloads_a_corpus_into_the_warehouse(server, tmp_path):
    warehouse = Warehouse(tmp_path / "warehouse")

    added = warehouse.add("opus:Tiny", pair="fr-en")

    assert (added.name, added.counts["fr-en"]["read"]) == ("Tiny", 1)
    assert warehouse.status().corpora[0]["paths"][0].startswith("downloads/")
