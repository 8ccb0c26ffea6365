import random
import shutil

import pytest
from filelock import FileLock
from support import planted
from support.building import set_option

from termhouse import Warehouse

# Terms with several translations, and several terms with one.
_SENSES = [
    ("table", "table", 30),
    ("table", "tableau", 20),
    ("dialog", "boîte de dialogue", 20),
    ("footer", "pied de page", 25),
    ("library", "bibliothèque", 20),
]
_TMX = '<tu><tuv xml:lang="en-US"><seg>{}</seg></tuv><tuv xml:lang="fr-CA"><seg>{}</seg></tuv></tu>\n'


def _sentences():
    chance, found = random.Random(3), dict.fromkeys(planted.sentences("en", "fr"))
    for english, french, count in _SENSES:
        wanted = len(found) + count
        while len(found) < wanted:
            frame, other = chance.choice([f for f in planted.FRAMES if "{1}" in f["en"]]), chance.choice(planted.TERMS)
            terms = [{"en": english, "fr": french}, other][:: chance.choice([1, -1])]
            found[tuple(frame[lang].format(*(term[lang] for term in terms)) for lang in ("en", "fr"))] = None
    return found


@pytest.fixture(scope="session")
def senses_original(tmp_path_factory):
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if base.name.startswith("popen-") else base) / "senses"
    warehouse = Warehouse(folder / "warehouse")
    with FileLock(folder.with_suffix(".lock")):
        if not (warehouse.path / "lexicon.duckdb").exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            units = "".join(_TMX.format(*pair) for pair in _sentences())
            (folder / "memory.tmx").write_text(f'<tmx version="1.4"><header/><body>{units}</body></tmx>', "utf-8")
            warehouse.add(folder / "memory.tmx")
            # Everyday words such as `table` stand for terms here.
            set_option(warehouse, "termbase", "min_term_chance = 0")
            warehouse.refresh("combined")
    return warehouse


@pytest.fixture
def senses(senses_original, tmp_path):
    """An en-US to fr-CA warehouse in which `table` has two senses, and `dialog` is a synonym of `dialog box`."""
    shutil.copytree(senses_original.path.parent, tmp_path / "senses")
    return Warehouse(tmp_path / "senses" / "warehouse")
