"""How soon after a verdict the review desk shows the next row with its example, in a real browser.

    python tests/benchmarks/desk.py WAREHOUSE [--against PYTHON WAREHOUSE]

--against also times another installation of Termhouse, on a warehouse that it built from the same corpus. Rows are
accepted, so give it copies of the warehouses.
"""

import argparse
import shutil
import socket
import statistics
import subprocess
import sys
import time
from contextlib import suppress

from playwright.sync_api import sync_playwright

KEYS, READING_SECONDS = 30, 0.5
# From the key to the first frame in which the highlighted words of the examples are others.
WATCH = """() => {
    const marks = (root) => [...root.querySelectorAll("*")].flatMap(
        (node) => node.shadowRoot ? marks(node.shadowRoot) : node.localName === "mark" ? [node.textContent] : []);
    const before = marks(document).join();
    window.waited = new Promise((done) => addEventListener("keydown", (key) => {
        const look = () => [before, ""].includes(marks(document).join())
            ? requestAnimationFrame(look) : done(performance.now() - key.timeStamp);
        requestAnimationFrame(look);
    }, { once: true, capture: true }));
}"""


def milliseconds(browser, python, warehouse):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    command = [python, "-P", "-m", "termhouse", "--warehouse", warehouse, "dashboard", "--port", str(port)]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None:
                with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.2)
            page, times = browser.new_page(viewport={"width": 1280, "height": 900}), []
            page.goto(f"http://127.0.0.1:{port}/review")
            page.locator("mark").first.wait_for(timeout=120_000)
            time.sleep(3)
            for _ in range(KEYS):
                page.evaluate(WATCH)
                page.keyboard.press("a")
                times.append(page.evaluate("waited"))
                time.sleep(READING_SECONDS)
            page.close()
        finally:
            server.kill()
    print(f"{warehouse}: median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms", flush=True)
    return statistics.median(times)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("warehouse")
    parser.add_argument("--against", nargs=2, metavar=("PYTHON", "WAREHOUSE"))
    given = parser.parse_args()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-gpu"])
        own = milliseconds(browser, sys.executable, given.warehouse)
        if given.against:
            print(f"ratio {own / milliseconds(browser, *given.against):.3f}")


if __name__ == "__main__":
    main()
