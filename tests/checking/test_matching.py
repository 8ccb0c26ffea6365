import random

import pytest
from support import planted

from termhouse import Warehouse

# A pair, a term, its translation, a source, a translation that uses the term, and one that does not.
USES = """
en-fr | page break | saut de page | Delete the page breaks. | Supprimez les sauts de page. | Supprimez les ruptures de page.
en-fr | icon | icône | Click the icon. | Cliquez sur l’icône. | Cliquez sur le symbole.
en-fr | vertical line | ligne verticale | Draw vertical lines. | Tracez des lignes horizontales et verticales. | Tracez des traits verticaux.
en-fr | format | format | Choose a format. | Choisissez des formats. | Choisissez une information.
en-fr | limit | limitation | There is a limit. | Il y a des limitations. | Il y a une limite.
en-fr | template file | fichier modèle | Open the template file. | Ouvrez les fichiers modèles. | Ouvrez le fichier de modèle.
en-fr | email | e-mail | Send an email. | Envoyez un email. | Envoyez un courriel.
en-fr | wireless | sans fil | It is a wireless mouse. | C'est une souris sans fil. | C'est une souris avec fil.
en-fr | drop down list | liste déroulante | Open the drop-down list. | Ouvrez la liste déroulante. | Ouvrez la liste.
en-de | page | Seite | Change the page size. | Ändern Sie die Seitengröße. | Ändern Sie die Blattgröße.
en-de | page break | Seitenumbruch | Delete the page breaks. | Löschen Sie die Seitenumbrüche. | Löschen Sie die Seitenwechsel.
en-de | page break | Seitenumbruch | A page break or another. | Ein Seiten- oder Spaltenumbruch. | Ein Seiten- oder Spaltenwechsel.
en-de | insert | einfügen | You can insert a row. | Fügen Sie eine Zeile ein. | Fügen Sie eine Zeile hinzu.
en-ru | table | таблица | Work with the tables. | Работайте с таблицами. | Работайте со списками.
en-ko | dialog box | 대화 상자 | Close the dialog box. | 대화상자를 닫습니다. | 창을 닫습니다.
en-zh | toolbar | 工具栏 | Show the toolbar. | 显示工具栏。 | 显示工具条。
ko-en | 대화 상자 | dialog box | 대화상자를 닫습니다. | Close the dialog boxes. | Close the window.
fr-en | barre d'outils | toolbar | Masquez les barres d’outils. | Hide the toolbars. | Hide the ribbons.
"""  # noqa: E501
PAGE = [("page", "feuille")]


@pytest.mark.parametrize("case", USES.strip().split("\n"))
def test_a_term_is_recognised_in_any_form_and_missed_when_it_is_absent(check, case):
    pair, term, translation, source, right, wrong = case.split(" | ")
    found = check(pair, [(term, translation)], (source, right), (source, wrong))
    assert [(f.position, f.line, f.term, f.kind, f.expected) for f in found] == [
        (2, 3, term, "missing", (translation,))
    ]


def test_the_longest_term_wins(check):
    terms = [*PAGE, ("page break", "coupure")]
    found = check(
        "en-fr", terms, ("Add a page break.", "Ajoutez une coupure."), ("A page break on a page.", "Coupure.")
    )
    assert [(f.position, f.term, f.source_span) for f in found] == [(2, "page", (18, 22))]


@pytest.mark.parametrize(
    "code",
    ["{page}", "{ page }", "{{ page }}", "%(page)s", "`the page`", "page()", "--page", "doc.Page", "page_size", "PAGE"],
)
def test_a_term_is_not_demanded_inside_code(check, code):
    found = check("en-fr", PAGE, (f"Use {code} here.", "Utilisez-le ici."), ("Use a page here.", "Utilisez-le ici."))
    assert [f.position for f in found] == [2]


def test_a_noun_is_not_demanded_of_the_verb(check):
    segments = ("You can display the chart.", "Vous pouvez afficher le graphique."), ("The display is off.", "Éteint.")
    assert [f.position for f in check("en-fr", [("display", "écran")], *segments)] == [2]


def test_a_common_word_that_stands_as_a_name_may_be_copied(check):
    segments = ("It runs on Windows too.", "Il tourne sous Windows."), ("Close the window.", "Fermez la window.")
    assert [f.position for f in check("en-fr", [("window", "fenêtre")], *segments)] == [2]


def test_a_forbidden_term_is_found_unless_it_is_part_of_the_right_one(check):
    terms = [("toolbar", "barre d'outils"), ("toolbar", "barre", "forbidden")]
    segments = [("The toolbar.", "La barre d'outils."), ("The toolbars.", "Les barres."), ("The bar.", "La barre.")]
    assert [(f.position, f.kind, f.found, f.expected) for f in check("en-fr", terms, *segments)] == [
        (2, "forbidden", "barres", ("barre d'outils",))
    ]


def test_a_name_must_stay_as_it_is(check):
    segments = [("Open Calc.", "Ouvrez Calc."), ("Open Calc.", "Ouvrez Calcul."), ("Do the calc.", "Comptez.")]
    found = check("en-fr", [("Calc", "Calc", "keep")], *segments)
    assert [(f.position, f.kind) for f in found] == [(2, "changed_name")]


def test_synonyms_are_inconsistent_and_senses_are_not(table, tmp_path):
    def entry(source, *targets):
        tigs = "".join(f"<tig><term>{target}</term></tig>" for target in targets)
        english = f'<langSet xml:lang="en"><tig><term>{source}</term></tig></langSet>'
        return f'<termEntry>{english}<langSet xml:lang="fr">{tigs}</langSet></termEntry>'

    body = entry("chart", "diagramme", "graphique") + entry("tab", "onglet") + entry("tab", "tabulation")
    (tmp_path / "terms.tbx").write_text(f'<martif type="TBX"><text><body>{body}</body></text></martif>', "utf-8")
    targets = ["Un graphique et un onglet.", "Un diagramme et une tabulation.", "Les graphiques et un onglet."]
    table("job.tsv", ["en", "fr"], *(("A chart and a tab.", target) for target in targets))
    found = Warehouse("nowhere").check("job.tsv", termbase="terms.tbx")
    assert [(f.position, f.kind, f.found, f.expected) for f in found] == [
        (2, "inconsistent", "diagramme", ("graphique",))
    ]


@pytest.mark.parametrize("lang", ["fr", "ko", "zh"])
def test_exactly_the_planted_mistakes_are_found(check, lang):
    chance, segments, planted_mistakes = random.Random(lang), [], []
    for position in range(1, 201):
        frame, term = chance.choice([f for f in planted.FRAMES if "{1}" not in f["en"]]), chance.choice(planted.TERMS)
        is_wrong = chance.random() < 0.3
        segments.append((frame["en"].format(term["en"]), frame[lang].format("Xyz" if is_wrong else term[lang])))
        planted_mistakes += [(position, term["en"])] * is_wrong
    found = check(f"en-{lang}", [(term["en"], term[lang]) for term in planted.TERMS], *segments)
    assert [(f.position, f.term) for f in found] == planted_mistakes
