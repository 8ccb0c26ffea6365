import shutil

import pytest
from support.building import new_warehouse

from termhouse import Warehouse


@pytest.fixture(scope="session")
def small_original(tmp_path_factory):
    warehouse = new_warehouse(tmp_path_factory.mktemp("small"))
    warehouse.accept("widget", "gadget", "en-fr")
    warehouse.refresh("combined")
    return warehouse


@pytest.fixture
def small(small_original, tmp_path):
    """A refreshed en-fr warehouse of two files, with one decision."""
    shutil.copytree(small_original.path.parent, tmp_path / "copy")
    return Warehouse(tmp_path / "copy" / "warehouse")
