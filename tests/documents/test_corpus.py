"""Two folders of documents as a corpus."""

import shutil

import pyarrow.parquet as pq
import pytest
from support import planted
from support.running import termhouse

from termhouse import Progress, TermhouseError, Warehouse
from termhouse.folder import settings
from termhouse.ingest import documents
from termhouse.ingest.reading import Reader

PAIRS = planted.sentences("en", "fr", count=200)
UNRELATED = (
    "Rain fell. Nobody came to the harbour that morning, and the boats lay idle until the fog had lifted. Why? " * 9,
    " ".join(f"Article {number} : {'taux réduit, ' * (number % 5)}voir annexe {number + 50}." for number in range(30)),
)


class Recorder(Progress):
    def __init__(self):
        self.warnings, self.aligned = [], 0

    def update(self, step, done, total):
        self.aligned = total if step.startswith("align") else self.aligned

    def warn(self, message):
        self.warnings.append(message)


def write(folder, name, pairs):
    for lang, texts in zip(("en", "fr"), zip(*pairs, strict=True), strict=True):
        path = folder / lang / name.format(lang=lang)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("\n\n".join(texts), encoding="utf-8")


def add(folder, progress=None, **options):
    warehouse = Warehouse(folder / "warehouse", progress=progress)
    return warehouse.add(folder / "en", folder / "fr", **{"pair": "en-fr", "name": "guides"} | options, documents=True)


def read(folder):
    """What a refresh would read, and how many pairs of documents it had to align."""
    progress = Recorder()
    reading = Reader(folder / "warehouse", progress).read(settings.load(folder / "warehouse").corpora)
    return [pq.read_table(chunk.path).to_pylist() for chunk in reading.chunks], progress.aligned


def test_documents_become_segments_and_the_rest_is_reported(tmp_path):
    write(tmp_path, "first.txt", PAIRS[:100])
    write(tmp_path, "more/second.{lang}.md", PAIRS[100:])
    write(tmp_path, "odd.txt", [UNRELATED])
    (tmp_path / "fr" / "seul.txt").write_text("Bonjour.", encoding="utf-8")
    warehouse = Warehouse(tmp_path / "warehouse")
    told = termhouse(warehouse, "add", tmp_path / "en", tmp_path / "fr", "--pair", "en-fr", "--documents").stderr
    assert "seul.txt" in told and "odd.txt" in told
    assert "read 200 pairs; skipped 1 unpaired document, 1 unrelated document." in told

    warehouse.refresh("combined")
    expected = [
        (*pair, "en/first.txt" if number < 100 else "en/more/second.en.md", number % 100 + 1)
        for number, pair in enumerate(PAIRS)
    ]
    assert (
        list(warehouse.sql("select source_text, target_text, file, position from segments order by 3, 4")) == expected
    )
    assert list(warehouse.sql("select skipped_unpaired, skipped_unrelated from corpora")) == [(1, 1)]
    assert warehouse.lookup("printer", "en-fr").translations[0].target == "imprimante"
    assert not warehouse.sql("from senses").rows

    assert not warehouse.status().stale
    (tmp_path / "en" / "first.txt").rename(tmp_path / "en" / "first.en.txt")
    assert any("has changed" in reason for reason in warehouse.status().stale)


def test_only_changed_documents_are_aligned_again_and_a_rebuild_agrees(tmp_path, monkeypatch):
    monkeypatch.setattr(documents, "_SAMPLE_SIZE", 1200)
    monkeypatch.setattr(documents, "_BATCH_SIZE", 6000)
    for number in range(8):
        write(tmp_path, f"{number}.txt", PAIRS[number * 20 : number * 20 + 20])
    add(tmp_path)
    before, aligned = read(tmp_path)
    assert aligned == 0 and 1 < len(before) < 8

    costs = []
    for number in range(8):
        write(tmp_path, f"{number}.txt", [*PAIRS[number * 20 : number * 20 + 20], PAIRS[190 + number]])
        updated, aligned = read(tmp_path)
        costs.append(aligned)
    # Two documents are the sample that the word links come from.
    assert sorted(costs) == [1] * 6 + [8] * 2
    assert sum(map(len, updated)) == 168
    shutil.rmtree(tmp_path / "warehouse" / "cache")
    assert read(tmp_path) == (updated, 8)


def test_links_learnt_from_other_documents_settle_what_length_cannot(tmp_path):
    for number in range(4):
        write(tmp_path, f"{number}.txt", PAIRS[number * 50 : number * 50 + 50])
    kept = [("Printer.", "Imprimante."), ("Keyboard and window.", "Clavier et fenêtre.")]
    write(tmp_path, "short.txt", kept)
    (tmp_path / "en" / "short.txt").write_text("Printer.\n\nChart and password.\n\nKeyboard and window.", "utf-8")
    add(tmp_path)
    found = [row for chunk in read(tmp_path)[0] for row in chunk if row["member"] == "short.txt"]
    assert [(row["source_text"], row["target_text"]) for row in found] == kept


def test_two_unrelated_documents_give_a_warning_and_no_segment(tmp_path):
    write(tmp_path, "odd.txt", [UNRELATED])
    progress = Recorder()
    assert add(tmp_path, progress).counts == {"en-fr": {"unrelated": 1}}
    assert len(progress.warnings) == 1 and "unrelated" in progress.warnings[0]
    with pytest.raises(TermhouseError, match="gives a segment"):
        Warehouse(tmp_path / "warehouse").refresh()


@pytest.mark.parametrize(
    ("name", "options", "complaint"),
    [
        ("a.txt", {"pair": None}, "--pair en-fr"),
        ("a.txt", {"delimiter": ";"}, "`delimiter` does not apply"),
        ("a.pdf", {}, "No document in"),
        ("a.docx", {}, "a.docx"),
    ],
)
def test_bad_input_is_explained_and_leaves_no_warehouse(tmp_path, name, options, complaint):
    write(tmp_path, name, PAIRS[:3])
    with pytest.raises(TermhouseError, match=complaint):
        add(tmp_path, **options)
    assert not (tmp_path / "warehouse").exists()
