import json

import duckdb
import pytest
from support import planted
from support.running import termhouse

from termhouse import TermhouseError


def write_gold(folder, pairs, name="gold.tsv"):
    return planted.write_tsv(folder / name, [("source", "target"), *pairs])


def figure(evaluation, method, metric, k, subset="all"):
    [row] = [row for row in evaluation.metrics if row[:4] == (method, subset, metric, k)]
    return row[4], row[7]


def test_a_list_is_matched_on_lemmas(planted_warehouse, tmp_path):
    pairs = [
        ("Page breaks", "sauts de page"),
        ("page break", "saut de page"),
        ("the printers", "les imprimantes"),
        ("keyboard", "piano"),
        ("giraffe's neck", "cou de girafe"),
        ("?!", "…"),
    ]
    result = planted_warehouse.evaluate(write_gold(tmp_path, pairs), "en-fr", remember=False)
    assert figure(result, "combined", "accuracy", 1) == (0.4, 5)
    assert figure(result, "combined", "recall", 1) == (0.4, 5)
    assert figure(result, "combined", "source_coverage", None) == (0.6, 5)
    assert figure(result, "combined", "accuracy", 1, "multiwords")[1] == 3
    assert figure(result, "combined", "accuracy", 1, "listed") == (0.6667, 3)
    assert [row[1:5] for row in result.errors if row[0] == "combined"] == [
        ("keyboard", "clavier", "piano", "other"),
        ("?!", None, "…", "unanswered"),
        ("giraffe's neck", None, "cou de girafe", "unanswered"),
    ]
    assert not planted_warehouse.gold_lists()


def test_errors_are_typed(warehouse, tmp_path):
    pairs = [("프린터", "traceur"), ("키보드", "claviers sans fil"), ("페이지", "saut"), ("차트", "formule")]
    warehouse.accept("프린터", "imprimante", "ko-fr")
    result = warehouse.evaluate(write_gold(tmp_path, pairs), "ko-fr", remember=False)
    errors = {row["source"]: row for row in result.errors.records() if row["method"] == "cta"}
    types = {source: row["error_type"] for source, row in errors.items()}
    assert types == {"프린터": "I", "키보드": "III", "페이지": "II", "차트": "other"}
    assert figure(result, "cta", "error_iii", 1) == (0.25, 4)


def test_a_remembered_list_is_scored_in_each_published_file_until_forgotten(warehouse, tmp_path):
    def published_figures():
        with duckdb.connect() as connection:
            connection.execute(f"attach '{warehouse.path / 'lexicon.duckdb'}' as file (read_only)")
            return connection.execute(
                "select refresh_id, n from file.metrics where kind = 'gold' and method = 'cta' and subset = 'all'"
                " and metric = 'mrr' order by all"
            ).fetchall()

    truth = list(planted.truth("ko", "fr").items())
    warehouse.evaluate(write_gold(tmp_path, truth[:3]), "ko-fr")
    gold = write_gold(tmp_path, truth)
    first = warehouse.evaluate(gold, "ko-fr")
    gold.unlink()
    assert [row[:4] for row in warehouse.gold_lists()] == [("gold", "ko", "fr", 18)]
    assert warehouse.evaluation("gold", "ko-fr") == first

    assert warehouse.refresh().outcome == "published"
    assert published_figures() == [(1, 18), (2, 18)]
    assert warehouse.refresh().outcome == "unchanged"

    warehouse.forget_gold("gold", "ko-fr")
    assert not warehouse.gold_lists()
    assert warehouse.sql("select distinct refresh_id from metrics order by all").rows == [(1,), (2,)]
    with pytest.raises(TermhouseError, match="No gold list `gold` is remembered for ko-fr"):
        warehouse.forget_gold("gold", "ko-fr")


def test_a_list_whose_pair_is_gone_does_not_stop_a_refresh(warehouse, tmp_path):
    warehouse.evaluate(write_gold(tmp_path, [("암호", "mot de passe")]), "ko-fr")
    warehouse.remove("korean")
    assert "The gold list `gold` was not scored" in termhouse(warehouse, "refresh", check=True).stderr
    assert termhouse(warehouse, "gold", "--forget", "gold", "--pair", "ko-fr").returncode == 0


def test_tuning_chooses_on_one_half_and_reports_on_the_other(warehouse, tmp_path):
    gold = write_gold(tmp_path, planted.truth("fr", "ko").items())
    result = warehouse.tune(gold, "fr-ko")
    trials = {(row["alpha"], row["metric"], row["k"]): row for row in result.trials.records()}
    fitted = {alpha: row["value"] for (alpha, metric, _), row in trials.items() if metric == "fitted_mrr"}
    assert len(fitted) == 11
    assert fitted[result.alpha] == max(fitted.values()) > min(fitted.values())
    assert result.alpha + result.beta == pytest.approx(1)
    # At the present weights, the halves add up to what `evaluate` finds.
    halves = trials[0.6, "fitted_mrr", 20], trials[0.6, "mrr", 20]
    assert [half["n"] for half in halves] == [9, 9]
    whole = figure(warehouse.evaluate(gold, "fr-ko", remember=False), "cta", "mrr", 20)
    assert sum(half["value"] for half in halves) / 2 == pytest.approx(whole[0], abs=2e-4)
    stored = "select value from metrics where kind = 'tuning' and subset = 'alpha=0.6' and metric = 'mrr'"
    assert warehouse.sql(stored).rows == [(halves[1]["value"],)]


@pytest.mark.parametrize(
    ("verb", "pair", "rows", "complaint"),
    [
        ("tune", "en-fr", [("page", "page")], "works through a pivot language"),
        ("tune", "ko-fr", [("암호", "mot de passe")], "Tuning needs 10 sources"),
        ("evaluate", "de-fr", [("Seite", "page")], "add a corpus for de-fr"),
        ("evaluate", "en-fr", [], "gold.tsv"),
    ],
)
def test_what_cannot_be_scored_is_explained(planted_warehouse, tmp_path, verb, pair, rows, complaint):
    with pytest.raises(TermhouseError, match=complaint):
        getattr(planted_warehouse, verb)(write_gold(tmp_path, rows), pair)


def test_the_command_prints_a_summary_or_data(planted_warehouse, tmp_path):
    gold = write_gold(tmp_path, [("printer", "imprimante"), ("keyboard", "piano")])
    arguments = ("evaluate", gold, "--pair", "en-fr", "--no-remember")
    lines = [line.split()[:4] for line in termhouse(planted_warehouse, *arguments).stdout.splitlines()]
    assert ["all", "combined", "2", "50.0"] in lines
    errors = json.loads(termhouse(planted_warehouse, *arguments, "--errors", "--print", "json").stdout)
    assert [row["answer"] for row in errors if row["method"] == "combined"] == ["clavier"]
