"""Damaged files give pairs or a clear error. `tests/benchmarks/reading.py fuzz` runs many more cases."""

import random

import pytest
from readers.fuzzing import SEEDS, damaged, survives


@pytest.mark.parametrize("kind", SEEDS)
def test_damaged_files(tmp_path, kind):
    chance = random.Random(kind)
    assert survives(tmp_path, SEEDS[kind]) == "read"
    for _ in range(25):
        survives(tmp_path, damaged(SEEDS[kind], chance))
