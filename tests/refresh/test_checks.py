"""What stops a refresh from publishing, and going back when nothing did."""

import shutil

import duckdb
import pytest
from support import planted
from support.building import PAIRS, contents, memory, outcomes, set_option, write_model
from support.running import termhouse

from termhouse import Progress, TermhouseError
from termhouse.folder import published
from termhouse.refresh import checks, editions
from termhouse.refresh.survey import Corpora, Survey


def test_a_lexicon_that_shrinks_unasked_needs_force_and_can_be_rolled_back(small):
    before = contents(small)
    with pytest.raises(TermhouseError, match="no earlier lexicon"):
        small.rollback()
    memory(small, "1.tsv").unlink()
    planted.write_tsv(memory(small, "0.tsv"), PAIRS[:4])
    with pytest.raises(TermhouseError, match=r"en-fr lexicon would shrink from [\d,]+ rows to .*--force"):
        small.refresh("combined")
    assert contents(small) == before
    assert "would shrink" in small.refresh("combined", force=True).warnings[0]
    # A refresh that only takes in a decision keeps the earlier file.
    small.accept("cog", "rouage", "en-fr")
    small.refresh("combined")
    shrunk = contents(small)

    assert "refresh 1" in termhouse(small, "rollback").stderr
    assert contents(small) == before
    assert small.lookup("cog", "en-fr").translations[0].target == "rouage"
    assert small.status().stale == ['the corpus "memories" has changed']
    with pytest.raises(TermhouseError, match="would shrink"):
        small.refresh("combined")
    small.rollback()
    assert contents(small) == shrunk
    assert outcomes(small) == ["published", "failed", "published", "published", "rolled back", "failed", "rolled back"]


def test_a_lexicon_may_shrink_by_a_setting(small):
    [(before,)] = small.sql("select count(*) from lexicon")
    set_option(small, "terms", "min_frequency = 45\nmax_rare = 0")
    assert not small.refresh("combined").warnings
    assert small.sql("select count(*) from lexicon").rows[0][0] < before / 2


def test_a_vanished_corpus_stops_the_run_until_the_user_insists(small):
    before = contents(small)
    shutil.move(memory(small, ""), small.path.parent / "away")
    with pytest.raises(TermhouseError, match=r'"memories" cannot be read.*does not exist.*--force'):
        small.refresh("combined")
    assert contents(small) == before
    assert 'Going on without "memories"' in small.refresh("combined", force=True).warnings[0]
    assert small.sql("select count(*) from lexicon").rows == [(0,)]
    assert small.refresh("combined").outcome == "unchanged"
    shutil.move(small.path.parent / "away", memory(small, ""))
    small.refresh("combined")
    assert contents(small) == before


def test_force_keeps_the_files_of_a_corpus_that_are_left(small):
    small.remove("memories")
    small.add(memory(small, "0.tsv"), memory(small, "1.tsv"), pair="en-fr", name="listed")
    memory(small, "1.tsv").unlink()
    due = small.refresh("combined", force=True, dry_run=True)
    assert due.pairs == ["en-fr"] and 'without part of "listed"' in due.warnings[0]


def test_removing_the_last_corpus_empties_the_lexicon(small):
    small.remove("memories")
    assert small.refresh().outcome == "published"
    for relation in ("lexicon", "candidates", "terms", "segments", "corpora", "routes"):
        assert small.sql(f"select count(*) from {relation}").rows == [(0,)]
    assert small.sql("select source from decisions").rows == [("widget",)]
    assert termhouse(small, "status", "--check").returncode == 0


def test_a_repeated_key_stops_the_run(small):
    write_model(small, "firsts", "{{ config(unique=['n']) }} select unnest([1, 2, 2]) as n")
    with pytest.raises(TermhouseError, match=r"firsts.sql: 2 rows have n = 2, which must be unique"):
        small.refresh("combined")


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        ("update stored.direct_entries set score_as_given = 'nan' where source = 'toolbar'", "the score nan"),
        ("insert into stored.direct_entries from stored.direct_entries limit 1", "must be unique"),
        ("delete from stored.term_list where term = 'toolbar'", "that extraction.term_list lacks"),
        ("delete from routes", "which no corpus or pivot serves"),
    ],
)
def test_each_check_finds_its_fault(small, small_original, damage, complaint):
    last = editions.last_facts(small.path)
    survey = Survey(Corpora(small.path, last, False, Progress()), ["combined"], last, Progress())
    with duckdb.connect(small.path / "lexicon.duckdb") as connection:
        published.attach(connection, small_original.path, "previous")
        connection.execute(damage)
        assert complaint in next(checks.faults(connection, survey))
