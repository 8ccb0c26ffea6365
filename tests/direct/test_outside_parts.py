"""`hybrid` with a parse, another aligner's links, WordNet and an MT engine, through real refreshes."""

import shlex
import shutil
import sys

import pytest
from support import planted
from support.running import need

from termhouse import Progress, TermhouseError, Warehouse
from termhouse.outside.wordnet import find_wordnet

ADDED = {"red line": "línea roja", "old crate": "cajón viejo"}
ENDINGS = [("keyboard", "teclado"), ("printer", "impresora"), ("image", "imagen")]
RARE = [(f"A {en}, for example {a}.", f"Una {es}, por ejemplo {b}.") for en, es in ADDED.items() for a, b in ENDINGS]
PAIRS = RARE + planted.sentences("en", "es")
# Only the planted terms are this strongly associated.
SETTINGS = {"hybrid": "min_log_likelihood = 50\n"}
ENGINE = """
import pathlib, sys
if not pathlib.Path(sys.argv[1]).exists():
    sys.exit("out of order")
for line in sys.stdin:
    print({"red line": "Línea rojo"}.get(line.strip(), line.strip()))
"""


class Warnings(Progress):
    def __init__(self):
        self.messages = []

    def warn(self, message):
        self.messages.append(message)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hybrid")
    warehouse = Warehouse(folder / "warehouse")
    warehouse.add(planted.write_tsv(folder / "manual.tsv", PAIRS), pair="en-es")
    refreshed(warehouse.path, methods="hybrid,jaccard")
    return warehouse


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built.path.parent, tmp_path / "copy") / "warehouse"


def refreshed(folder, methods="hybrid", **sections):
    """Refresh with these sections as the only settings. Returns the outcome and the warnings."""
    path, warnings = folder / "termhouse.toml", Warnings()
    corpus = path.read_text(encoding="utf-8").rpartition("[[corpus]]")[2]
    blocks = [f"[{name}]\n{SETTINGS.get(name, '')}{sections.get(name, '')}\n" for name in SETTINGS | sections]
    path.write_text(f"{''.join(blocks)}[[corpus]]{corpus}", encoding="utf-8")
    return Warehouse(folder, progress=warnings).refresh(methods).outcome, warnings.messages


def best(folder, source, columns):
    query = f"select {columns} from hybrid.hybrid_candidates where source = '{source}' and rank = 1"
    return Warehouse(folder).sql(query).rows


def test_with_no_engine_additions_go_word_by_word_and_each_step_is_kept(built):
    columns = "target, step, head, head_from, closeness, translator"
    assert best(built.path, "red line", columns) == [("línea roja", 4, "line", "pattern", "same head", "word by word")]
    assert best(built.path, "vertical line", "target, step, translator") == [("línea vertical", 2, None)]
    steps = built.sql("select after_step from hybrid.hybrid_steps where source = 'red line' and rank = 1 order by all")
    assert steps.rows == [(1,), (3,), (4,)]


def test_evaluate_gives_figures_after_each_step(built, tmp_path):
    # Step 2 drops `red line` and step 3 brings it back; the second is listed wrongly, and the last two are unseen.
    gold = {"red line": "línea roja", "file name": "ventana", "page break": "salto de página"}
    gold |= {"blue moon": "luna azul", "big blue moon": "gran luna azul"}
    path = planted.write_tsv(tmp_path / "gold.tsv", gold.items())
    figures = built.evaluate(path, "en-es", remember=False).metrics.records()
    values = {(row["subset"], row["metric"]): row["value"] for row in figures}
    for step, expected in enumerate([(2 / 3, 1 / 2, 4 / 7), (1 / 2, 1 / 4, 1 / 3), *[(2 / 3, 1 / 2, 4 / 7)] * 2], 1):
        found = [values[f"bigrams, log_likelihood, step {step}", metric] for metric in ("precision", "recall", "f1")]
        assert found == pytest.approx(expected, abs=1e-4)
    assert values["trigrams, log_likelihood, step 4", "recall"] == 0


def test_a_fixed_expression_is_linked_and_can_be_looked_up(built):
    assert built.lookup("For example", "en-es", method="jaccard").translations[0].target == "por ejemplo"


def test_wordnet_finds_the_nearest_seed(built):
    need(find_wordnet(), "WordNet")
    added = built.sql("select seed_head, closeness from hybrid.hybrid_additions where term = 'old crate'")
    assert added.rows == [("box", "wordnet")]


def test_without_wordnet_context_vectors_serve(folder):
    refreshed(folder, hybrid='closeness = "vectors"\nmin_cosine = 0.01')
    added = Warehouse(folder).sql("select closeness, similarity from hybrid.hybrid_additions where term = 'old crate'")
    assert [(closeness, 0 < cosine <= 1) for closeness, cosine in added] == [("vectors", True)]


def test_an_engine_that_is_down_costs_a_warning_and_is_tried_again(folder, tmp_path):
    command = shlex.join([sys.executable, "-X", "utf8", "-c", ENGINE, str(tmp_path / "up")])
    engine = f'engine = "command"\nengine_pairs = ["en-es"]\nengine_command = """{command}"""'
    outcome, [warning] = refreshed(folder, hybrid=engine)
    assert outcome == "published"
    assert "out of order" in warning
    assert best(folder, "red line", "translator") == [("word by word",)]

    (tmp_path / "up").touch()
    assert refreshed(folder, hybrid=engine) == ("published", [])
    assert best(folder, "red line", "target, translator, edit_share") == [("línea roja", "command", 0.1)]
    sent = "select distinct lang from hybrid.hybrid_additions semi join hybrid.engine_translations using (phrase_id)"
    assert Warehouse(folder).sql(sent).rows == [("en",)]
    assert refreshed(folder, hybrid=engine) == ("unchanged", [])


def test_apertium_translates_the_additions(folder):
    need(shutil.which("apertium"), "Apertium")
    engine = 'engine = "command"\nengine_command = "apertium -u eng-spa"\nengine_pairs = ["en-es"]'
    assert refreshed(folder, hybrid=engine) == ("published", [])
    assert best(folder, "red line", "target, translator") == [("línea roja", "command")]


def test_heads_come_from_conllu(folder):
    # A parse that no pattern would give: `line` depends on `red`.
    rows = "A DET 2|red ADJ 0|line NOUN 2|, PUNCT 2|for ADP 6|example NOUN 2|keyboard NOUN 2|. PUNCT 2"
    lines = [
        f"{number}\t{word}\t{word.lower()}\t{tag}\t_\t_\t{head}\tdep\t_\t_\n"
        for number, (word, tag, head) in enumerate(map(str.split, rows.split("|")), 1)
    ]
    (folder / "en.conllu").write_text(f"# text = {RARE[0][0]}\n{''.join(lines)}\n", encoding="utf-8")
    refreshed(folder, annotation='en = "conllu:en.conllu"')
    heads = Warehouse(folder).sql("select term, head, head_from from hybrid.hybrid_heads where term like '% line'")
    assert sorted(heads) == [("red line", "red", "parse"), ("vertical line", "line", "pattern")]


def bare_links(_source, _target):
    return "0-0 1-5 2-5"


def giza_the_other_way(source, target):
    def tokens(text):
        return text.lower().replace(",", " ,").replace(".", " .").split()

    words = [f"{word} ({{ {'2 3 ' if place == 6 else ''}}})" for place, word in enumerate(tokens(target))]
    return f"# Sentence pair (9)\n{' '.join(tokens(source))}\nNULL ({{ }}) {' '.join(words)}"


@pytest.mark.parametrize("line", [bare_links, giza_the_other_way])
def test_imported_links_replace_the_warehouses_own_in_their_segments(folder, line):
    # Links that no aligner would make: `red line` to the sentence's last word.
    (folder / "links").write_text("".join(f"{line(*pair)}\n" for pair in RARE[:3]), encoding="utf-8")
    assert refreshed(folder, alignments='manual = "links"') == ("published", [])
    query = "select target from hybrid.hybrid_steps where after_step = 1 and source in ('red line', 'old crate')"
    assert {target for (target,) in Warehouse(folder).sql(query)} == {"teclado", "impresora", "imagen", "cajón viejo"}


@pytest.mark.parametrize(
    ("sections", "complaint"),
    [
        ({"alignments": 'manaul = "links"'}, 'names "manaul", which is no corpus.*manual'),
        ({"alignments": 'manual = "gone"'}, "Cannot read .*gone"),
        ({"alignments": 'manual = "links"'}, "links, line 2: the link 0-40 points beyond"),
        ({"hybrid": 'engine = "libretranslate"'}, "needs a url"),
    ],
)
def test_bad_settings_are_explained(folder, sections, complaint):
    (folder / "links").write_text("0-0\n0-40\n", encoding="utf-8")
    with pytest.raises(TermhouseError, match=complaint):
        refreshed(folder, **sections)
