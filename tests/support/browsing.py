"""A dashboard in a process of its own, and a real browser on it."""

import os
import re
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from support.running import command

# Generous, since the machine may be busy; a passing test never waits this long.
PATIENCE_SECONDS = int(os.environ.get("TERMHOUSE_PATIENCE", "240"))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def serving(warehouse, *options, cwd=None, port=None):
    """Yield the dashboard's address and its process. Its log must hold no traceback."""
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("w") as stream:
        log = Path(folder) / "log"
        arguments = command(warehouse, "dashboard", "--port", port or free_port(), *options)
        with subprocess.Popen(arguments, stdout=stream, stderr=stream, cwd=cwd or folder) as server:
            try:
                deadline = time.monotonic() + PATIENCE_SECONDS
                while not (address := re.search(r"at (http://\S+) ", log.read_text())):
                    assert server.poll() is None and time.monotonic() < deadline, log.read_text()
                    time.sleep(0.1)
                yield address[1], server
            finally:
                server.kill()
                print(log.read_text())
        assert "Traceback" not in log.read_text()


def settle(page):
    """Wait until the page has been drawn in full."""
    page.locator("[data-testid=stApp][data-test-script-state=notRunning]").wait_for()
    page.locator("[data-stale=true], [data-testid=stSkeleton]").first.wait_for(state="detached")


def visit(page, name):
    page.get_by_test_id("stTopNavLink").filter(has_text=name).last.click()
    page.wait_for_function("title => document.title.startsWith(title)", arg=name)
    settle(page)


def press(page, name):
    page.get_by_role("button", name=re.compile(rf"(^|\s){name}(\s|$)")).first.click()


def enter(page, label, text):
    box = page.get_by_role("textbox", name=label, exact=True)
    box.fill(text)
    box.press("Enter")


def search(page, text):
    box = page.get_by_role("combobox", name="Search", exact=True)
    box.fill(text)
    box.press("Enter")


def upload(page, *paths):
    """Into the one uploader that is in view."""
    uploader = page.get_by_test_id("stFileUploader").locator("visible=true")
    with page.expect_response(lambda response: "upload_file" in response.url):
        uploader.locator("input[type=file]").set_input_files(paths)


def notice(page, text):
    return page.locator(".notice").filter(has_text=text)


def downloaded(page, button):
    with page.expect_download() as started:
        page.get_by_test_id("stDownloadButton").filter(has_text=button).get_by_role("button").first.click()
    return started.value
