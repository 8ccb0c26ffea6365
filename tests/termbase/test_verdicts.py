"""The five verdicts, and changes to concepts."""

import pytest
from support.concepts import brief, briefs, targets, tbx
from support.running import termhouse

from termhouse import TermhouseError


def exported(warehouse, name, **options):
    path = warehouse.path.parent / name
    (warehouse.export if options.pop("glossary", False) else warehouse.export_termbase)(path, "en-fr", **options)
    return path.read_text("utf-8")


def test_each_verdict_has_its_own_effect(senses):
    senses.accept("library", "bibliothèque", "en-fr", definition="A set of macros.", subject="Programming")
    senses.forbid("library", "librairie", "en-fr", note="A bookshop.")
    senses.reject("table", "tableau", "en-fr")
    senses.dismiss("window", None, "en-fr")
    senses.keep("chart", "en-fr")

    assert senses.sql(
        "select term, usage, definition, subject, note from termbase where definition is not null"
    ).rows == [
        ("library", "preferred", "A set of macros.", "Programming", None),
        ("bibliothèque", "preferred", "A set of macros.", "Programming", None),
        ("librairie", "forbidden", "A set of macros.", "Programming", "A bookshop."),
    ]
    assert briefs(senses, "table") == ["?table = ?table"] and "tableau" not in targets(senses, "table")
    assert briefs(senses, "window") == [] and targets(senses, "window")[0] == "fenêtre"
    [name] = senses.concepts("chart")
    assert (brief(name), {term.kind for term in name.terms}) == ("!chart = !chart", {"name"})
    assert senses.sql("select status, verdict from decisions").rows == [
        ("accepted", "accept"),
        ("rejected", "forbid"),
        ("rejected", "reject"),
        ("unreviewed", "dismiss"),
        ("accepted", "keep"),
    ]
    for text in (exported(senses, "a.tbx"), exported(senses, "b.tbx", glossary=True, status="rejected")):
        assert text.count("deprecatedTerm") == 1 and "librairie" in text


def test_an_accepted_term_leads_every_export_and_a_preferred_one_leads_those(senses):
    def lines():
        glossary, termbase = (
            exported(senses, "a.txt", glossary=True, format="deepl"),
            exported(senses, "b.txt", tool="deepl"),
        )
        return glossary.splitlines()[0], termbase.splitlines()[0], "bibliothèque" in glossary + termbase

    senses.accept("library", "librairie", "en-fr")
    assert lines() == ("library\tlibrairie", "library\tlibrairie", False)
    senses.accept("library", "bibliothèque", "en-fr")
    assert lines() == ("library\tlibrairie", "library\tlibrairie", False)
    assert briefs(senses, "library") == ["!library = !librairie +bibliothèque"]
    assert targets(senses, "library")[:2] == ["librairie", "bibliothèque"]
    senses.edit_concept(senses.concepts("library")[0].id, preferred={"fr-CA": "bibliothèque"})
    assert lines() == ("library\tbibliothèque", "library\tbibliothèque", True)


@pytest.mark.parametrize("variant", ["boîtes de dialogue", "Boîte de Dialogue", "boîte-de-dialogue"])
@pytest.mark.parametrize("order", [1, -1])
def test_forbidding_a_variant_leaves_the_accepted_spelling(senses, tmp_path, variant, order):
    french = [("fr", "boîte de dialogue", "preferred"), ("fr", variant, "deprecated")][::order]
    if order == 1:
        senses.import_decisions(tbx(tmp_path / "client.tbx", ("d1", ("en", "dialog box", ""), *french)))
    else:
        senses.forbid("dialog box", variant, "en-fr")
        senses.accept("dialog box", "boîte de dialogue", "en-fr")

    assert targets(senses, "dialog box")[0] == "boîte de dialogue"
    assert targets(senses, "boîte de dialogue", "fr-en")[0] == "dialog box"
    assert briefs(senses, "dialog box") == [f"!dialog box ?dialog = !boîte de dialogue -{variant}"]


def test_a_term_with_no_region_is_not_doubled_when_it_comes_back_with_the_corpuss(senses, tmp_path):
    (tmp_path / "sheet.tsv").write_text("en\tfr\nlibrary\tbibliothèque\n", "utf-8")
    senses.import_decisions(tmp_path / "sheet.tsv")
    senses.export_termbase(tmp_path / "out.tbx")
    senses.import_decisions(tmp_path / "out.tbx")

    assert briefs(senses, "library") == ["!library = !bibliothèque"]


def test_a_verdict_on_a_spelling_that_the_readers_now_clean_still_holds(senses):
    senses.reject("ﬁle name", "nom de ﬁ\xadchier", "en-fr")
    assert "nom de fichier" not in targets(senses, "file name")


def test_locales_in_a_pair_reach_the_warehouses_languages(senses, tmp_path):
    (tmp_path / "terms.tsv").write_text("widget\tgadget\n", "utf-8")
    assert senses.import_decisions(tmp_path / "terms.tsv", "en_US-fr_CA") == {"accepted": 1}
    assert targets(senses, "widget") == ["gadget"]


def test_each_undo_goes_one_step_further_back(senses):
    states = [briefs(senses, "library")]
    for act in (
        lambda: senses.accept("library", "bibliothèque", "en-fr"),
        lambda: senses.forbid("library", "librairie", "en-fr"),
        lambda: senses.correct("library", "bibliothèque", "logithèque", "en-fr"),
    ):
        act()
        states.append(briefs(senses, "library"))
    assert states[-1] == ["!library = !logithèque -librairie"]
    for state in states[-2::-1]:
        assert senses.undo() and briefs(senses, "library") == state
    assert termhouse(senses, "undo").stderr == "There is nothing to undo.\n"


def test_undoing_an_earlier_batch_spares_what_a_colleague_did_to_its_concept(senses):
    first = senses.accept("library", "librairie", "en-fr")
    senses.accept("library", "bibliothèque", "en-fr")
    assert senses.undo(first) == 1
    assert briefs(senses, "library") == ["!library = !bibliothèque"]


def test_merging_and_splitting_on_the_command_line(senses):
    first, second = sorted(senses.concepts("table"), key=brief)
    assert termhouse(senses, "concept", "merge", first.id, second.id).returncode == 0
    assert [(concept.id, brief(concept)) for concept in senses.concepts("table")] == [
        (first.id, "?table = ?table ?tableau")
    ]
    senses.edit_concept(first.id, definition="Rows of records.")
    assert termhouse(senses, "concept", "split", first.id, "fr=tableau").returncode == 0
    assert briefs(senses, "table") == ["?table = ?table", "?table = ?tableau"]
    assert f"{first.id}\nDefinition: Rows of records.\n" in termhouse(senses, "concept", "show", "table").stdout
    assert (senses.undo(), briefs(senses, "table")) == (2, ["?table = ?table ?tableau"])


def test_a_rejection_inside_a_concept_costs_no_other_verdict(senses, tmp_path):
    terms = [("en", "folder", ""), ("en", "directory", ""), ("fr", "dossier", ""), ("fr", "répertoire", "")]
    senses.import_decisions(tbx(tmp_path / "client.tbx", ("f1", *terms)))
    senses.reject("folder", "répertoire", "en-fr")
    assert briefs(senses, "directory") == ["!directory = !répertoire", "!folder +directory = !dossier"]
    with pytest.raises(TermhouseError, match="was rejected or dismissed"):
        senses.merge_concepts(*(concept.id for concept in senses.concepts("directory")))


@pytest.mark.parametrize(
    ("act", "complaint"),
    [
        (lambda w: w.edit_concept("nothing", note="x"), "There is no concept `nothing`"),
        (lambda w: w.merge_concepts(w.concepts("table")[0].id), "two concepts or more"),
        (lambda w: w.split_concept(w.concepts("dialog")[0].id, [("en", "dialogue")]), "Did you mean `dialog`"),
        (lambda w: w.split_concept(w.concepts("footer")[0].id, [("en", "footer")]), "some, but not all"),
        (lambda w: w.decide([("a", "b")], "en-fr", "forbit"), "Did you mean `forbid`"),
        (lambda w: w.forbid("a", " ", "en-fr"), "needs a source and a target"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(senses, act, complaint):
    with pytest.raises(TermhouseError, match=complaint):
        act(senses)
    assert senses.decisions().total == 0 and senses.sql("from reviewed_terms").rows == []
