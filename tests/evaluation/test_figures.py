"""The evaluation's SQL on given rows."""

import duckdb
import pytest
from scipy.stats import binomtest

from termhouse.engine.templates import Templates


def figures(gold, answers):
    """`gold` maps a source to its translations' frequencies, and `answers` to its ranked targets."""
    templates = Templates()
    pairs = [(source, target, n) for source, targets in gold.items() for target, n in targets.items()]
    judged = [
        (source, rank, target if target in gold[source] else None)
        for source, targets in answers.items()
        for rank, target in enumerate(targets, 1)
    ]
    with duckdb.connect() as connection:
        connection.execute("""
            create table gold_pairs (source_id text, target_id text, target_frequency int,
                source_is_listed bool default true, target_is_listed bool);
            create table judged (method text, source_id text, rank int, right_id text);
            create table ranking_names as select 'm' as method;
            create view gold_subsets as select distinct 'all' as subset, source_id from gold_pairs;
        """)
        connection.executemany("insert into gold_pairs values ($1, $2, $3, true, $3 > 0)", pairs)
        connection.executemany("insert into judged values ('m', ?, ?, ?)", judged)
        scores = templates.query("evaluation/source_scores", depth=20, main_depths=[1, 3, 7, 15])
        connection.execute(f"create table source_scores as {scores}")
        rows = connection.execute(templates.query("evaluation/figures", with_errors=False)).fetchall()
    return {(metric, k): tuple(rest) for _, _, metric, k, *rest in rows}


def test_rated_recall_has_the_values_of_the_paper():
    gold = {"décision": dict(zip("abcdefg", [6007, 173, 369, 130, 10, 880, 414], strict=True))}
    found = figures(gold, {"décision": "a-d---g-------b"})
    depths = (1, 3, 7, 15)
    assert [found["rated_recall", k][0] for k in depths] == pytest.approx([0.752, 0.768, 0.820, 0.842], abs=0.001)
    assert [found["recall", k][0] for k in depths] == pytest.approx([1 / 7, 2 / 7, 3 / 7, 4 / 7], abs=1e-4)


def test_every_measure_on_four_sources():
    gold = {"first": {"a": 3, "b": 1}, "third": {"c": 5}, "wrong": {"d": 0}, "silent": {"e": 2}}
    found = figures(gold, {"first": "a-", "third": "--c", "wrong": "-"})
    expected = {
        ("accuracy", 1): (1 / 4, 4),
        ("accuracy", 2): (1 / 4, 4),
        ("accuracy", 3): (2 / 4, 4),
        ("accuracy", 20): (2 / 4, 4),
        ("mrr", 20): ((1 + 1 / 3) / 4, 4),
        ("precision", 1): (1 / 3, 3),
        ("precision", 3): ((1 / 2 + 1 / 3) / 3, 3),
        ("recall", 1): (1 / 8, 4),
        ("recall", 3): (3 / 8, 4),
        ("f1", 1): (2 / (3 + 8), 4),
        ("rated_recall", 3): ((3 / 4 + 1) / 3, 3),
        ("answered", None): (3 / 4, 4),
        ("pair_coverage", None): (3 / 4, 4),
    }
    for key, value_and_n in expected.items():
        assert (found[key][0], found[key][3]) == pytest.approx(value_and_n, abs=1e-4), key
    assert found["accuracy", 1][1:3] == pytest.approx(binomtest(1, 4).proportion_ci(method="wilson"), abs=1e-4)
    assert all(0 <= low <= value <= high <= 1 for value, low, high, _ in found.values())
