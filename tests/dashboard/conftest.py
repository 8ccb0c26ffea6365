import shutil
from itertools import count
from urllib.parse import urlsplit

import pytest
from filelock import FileLock
from support import desk, planted
from support.browsing import PATIENCE_SECONDS, serving
from support.running import need

from termhouse import Warehouse


@pytest.fixture(scope="package")
def browser():
    chromium = need(shutil.which("chromium") or shutil.which("chromium-browser"), "Chromium")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture
def new_page(browser):
    """Each page is another visitor's. None may fail in a script, or ask anything of another host."""
    contexts, faults = [], []

    def note_outsider(request):
        if urlsplit(request.url).hostname not in ("127.0.0.1", None):
            faults.append(request.url)

    def opened():
        context = browser.new_context(viewport={"width": 1280, "height": 900})
        context.set_default_timeout(PATIENCE_SECONDS * 1000)
        context.on("request", note_outsider)
        context.on("weberror", lambda error: faults.append(error.error.stack))
        contexts.append(context)
        return context.new_page()

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def terms_original(tmp_path_factory):
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if base.name.startswith("popen-") else base) / "desk"
    warehouse = Warehouse(folder / "warehouse")
    with FileLock(folder.with_suffix(".lock")):
        if not (warehouse.path / "lexicon.duckdb").exists():
            shutil.rmtree(folder, ignore_errors=True)
            warehouse.add(planted.write_tsv(folder / "manual.tsv", desk.sentences()), pair="en-fr")
            warehouse.refresh("combined")
    return warehouse


@pytest.fixture
def terms(terms_original, tmp_path):
    """A copy of a warehouse with some 200 concepts, among them synonyms and senses."""
    shutil.copytree(terms_original.path.parent, tmp_path / "terms")
    return Warehouse(tmp_path / "terms" / "warehouse")


class Site:
    """One dashboard for many tests. It holds nothing open, so each test can put another warehouse under it."""

    def __init__(self, folder, address):
        self.address, self._folder, self._numbers = address, folder, count()

    def serve(self, original=None):
        """A copy of a warehouse, or none at all."""
        copy = self._folder.with_name(f"copy {next(self._numbers)}")
        shutil.copytree(original.path.parent, copy) if original else copy.mkdir()
        if self._folder.exists():
            self._folder.rename(f"{copy} replaced this")
        copy.rename(self._folder)
        return Warehouse(self._folder / "warehouse")


@pytest.fixture(scope="package")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site") / "served"
    with serving(folder / "warehouse") as (address, _):
        yield Site(folder, address)
