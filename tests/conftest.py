import shutil

import pytest
from filelock import FileLock
from support import planted
from support.building import set_option

from termhouse import Warehouse

# Seen too seldom to be listed, or only in an inflected form.
RARE_PAIRS = [
    ("The keyboard color is shown with the chart.", "Un couleur de clavier est affiché avec un diagramme."),
    ("Select the page breaks and the window.", "Sélectionnez les sauts de page et une fenêtre."),
]


@pytest.fixture(scope="session")
def planted_warehouse(tmp_path_factory):
    """en-fr and en-ko corpora with every method built, and so ko-fr through English. Do not change it."""
    base = tmp_path_factory.getbasetemp()
    # Parallel test processes share one build.
    folder = (base.parent if base.name.startswith("popen-") else base) / "planted"
    warehouse = Warehouse(folder / "warehouse")
    with FileLock(folder.with_suffix(".lock")):
        if not (warehouse.path / "lexicon.duckdb").exists():
            shutil.rmtree(folder, ignore_errors=True)
            french = planted.write_tsv(folder / "french.tsv", planted.sentences("en", "fr") + RARE_PAIRS)
            korean = planted.write_tsv(folder / "korean.tsv", planted.sentences("en", "ko", seed=2))
            warehouse.add(french, pair="en-fr")
            warehouse.add(korean, pair="en-ko")
            # The rare pairs must stay unlisted, so that they are worked out on demand.
            set_option(warehouse, "terms", "max_rare = 0")
            warehouse.refresh()
    return warehouse


@pytest.fixture
def warehouse(planted_warehouse, tmp_path):
    """A copy of the planted warehouse to change at will, with french.tsv and korean.tsv beside it."""
    shutil.copytree(planted_warehouse.path.parent, tmp_path / "copy")
    return Warehouse(tmp_path / "copy" / "warehouse")
