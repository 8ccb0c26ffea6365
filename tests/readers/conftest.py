from collections import Counter

import pytest
from readers.samples import zipped

from termhouse.formats.readers import ReadOptions, discover, read_pairs


class Reading:
    """What reading some paths gave."""

    def __init__(self, paths, base, options):
        skipped = Counter()
        self.pairs = [
            pair for source in discover(paths, base, options) for pair in read_pairs(source, options, skipped)
        ]
        self.texts = [(pair.source_text, pair.target_text) for pair in self.pairs]
        self.languages = [(pair.source_lang, pair.target_lang) for pair in self.pairs]
        self.skipped = dict(skipped)
        self.report = options.report


@pytest.fixture
def save(tmp_path):
    def save(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(tmp_path):
    def read(*paths, pair=("en", "fr"), **options):
        return Reading([str(path) for path in paths], tmp_path, ReadOptions(pair=pair, **options))

    return read


@pytest.fixture
def pack(tmp_path):
    def pack(name, members):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(zipped(members))
        return path

    return pack
