"""A corpus with enough terms to review for a while, and the review desk as a test sees it."""

import random
import re
from itertools import product

from playwright.sync_api import expect

from support import planted

MARKUP = "<img src=x onerror=document.title=1> **bold** [link](x) :smile: $a$"
# Markup that a browser or Markdown would act on, and that the readers' cleaning leaves as text.
CORPUS_MARKUP = "<img alt src=x onerror=document.title=1> __bold__ [link](x) :smile: $a$"
_NAMES = ["".join(parts) for parts in product("bdgkmptvz", ("ar", "ol", "un", "ib"), ("bo", "ga", "zu", "ko", "vi"))]
INVENTED = {f"{name}tron": f"{name[::-1]}phone" for name in _NAMES}
# Two senses, a synonym on each side, and a longer term.
_RELATED = [
    ("table", "table", 30),
    ("table", "tableau", 20),
    ("dialog", "boîte de dialogue", 20),
    ("footer", "pied de page", 25),
    ("manual page break", "saut de page manuel", 12),
    ("spreadsheet", "classeur", 24),
    ("spreadsheet", "tableur", 18),
]


def sentences():
    chance, found = random.Random(3), dict.fromkeys(planted.sentences("en", "fr"))
    frames = [frame for frame in planted.FRAMES if "{1}" in frame["en"]]
    for english, french, count in [*_RELATED, *((*pair, 8) for pair in INVENTED.items())]:
        wanted = len(found) + count
        while len(found) < wanted:
            frame, terms = chance.choice(frames), [{"en": english, "fr": french}, chance.choice(planted.TERMS)]
            chance.shuffle(terms)
            found[tuple(frame[lang].format(*(term[lang] for term in terms)) for lang in ("en", "fr"))] = None
    return [*found, (f"😀 {CORPUS_MARKUP} Select the lamp.", f"😀 {CORPUS_MARKUP} Sélectionnez une lampe.")]


def standing(warehouse, reviewer=None):
    """The verdict on each pair, from the log alone."""
    log = reversed(warehouse.decisions(limit=10_000).records())
    latest = {(row["source"], row["target"]): row["verdict"] for row in log if reviewer in (None, row["reviewer"])}
    return {pair: verdict for pair, verdict in latest.items() if verdict}


def usages(concept):
    return {term.text: term.usage for term in concept.terms}


class Desk:
    def __init__(self, page, address):
        self.page = page
        self.rows = page.locator(".rows .row")
        self.current = page.locator(".rows .row[aria-selected=true]")
        self.message, self.trouble = page.locator(".message"), page.locator(".trouble")
        page.goto(f"{address}/review?pair=en-fr")
        expect(self.current).to_be_visible()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def field(self, name):
        return self.page.get_by_role("textbox", name=name, exact=True)

    def pair(self, place):
        return tuple(self.rows.nth(place).locator(".leading").all_text_contents())

    def expect_at(self, pair):
        expect(self.current.locator(".leading")).to_have_text(list(pair))

    def choose(self, name, option):
        self.page.locator("label").filter(has_text=re.compile(f"^{name}")).locator("select").select_option(label=option)

    def filter(self, text):
        self.field("Filter").fill(text)
        self.keys("Enter")
        expect(self.current).to_contain_text(text)

    def stored(self):
        expect(self.page.locator(".queue")).to_have_text("All stored")
        expect(self.trouble).to_be_hidden()

    def download(self, button):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=button).click()
        return started.value
