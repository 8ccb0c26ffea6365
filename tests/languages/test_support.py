"""What each language's annotator makes of a sentence, and what its user is told."""

import pytest
from support.running import termhouse

from termhouse import TermhouseError, Warehouse
from termhouse.annotate import get_annotator
from termhouse.annotate.support import support_of
from termhouse.base.text import fold
from termhouse.languages import load_language


def content(language, text):
    tokens = get_annotator(language).annotate([text]).tokens(0)
    return " ".join(f"{token.form.lemma}/{token.form.tag}" for token in tokens if token.form.role == "content")


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("de", "Er kauft die neuen Wasserpumpen.", "kaufen/VERB neu/ADJ wasserpumpe/NOUN"),
        ("it", "Apre le porte dell'edificio.", "aprire/VERB porta/NOUN edificio/NOUN"),
        ("pt", "Ele fecha as janelas das casas.", "fechar/VERB janela/NOUN casa/NOUN"),
        ("nl", "Hij koopt de nieuwe waterpompen.", "kopen/VERB nieuw/ADJ waterpomp/NOUN"),
        ("ru", "Он читает книги о железных дорогах.", "читать/VERB книга/NOUN железный/ADJ дорога/NOUN"),
        ("pl", "On czyta książki o nowych silnikach.", "czytać/VERB książka/NOUN nowy/ADJ silnik/NOUN"),
        ("ja", "荷物の積み込みを確認します。", "荷物/NOUN 積み込み/NOUN 確認/NOUN"),
        ("tr", "Bu KAPININ anahtarlarını getirin.", "kapı/NOUN anahtar/NOUN getir/VERB"),
    ],
)
def test_a_sentence_is_analysed(lang, text, expected):
    assert content(lang, text) == expected
    assert "full support" in support_of(load_language(lang))


def test_without_its_analyser_a_language_falls_back_and_names_the_command(tmp_path):
    (tmp_path / "languages" / "ja").mkdir(parents=True)
    (tmp_path / "languages" / "ja" / "language.toml").write_text('libraries = "not-installed"')
    japanese = load_language("ja", tmp_path)
    assert "basic support" in support_of(japanese) and "pip install 'termhouse[ja]'" in support_of(japanese)
    assert content(japanese, "荷物の積み込みを確認します。") == "荷物/NOUN 積み込み/NOUN 確認/NOUN"


def test_status_gives_the_level_of_each_language(tmp_path):
    (tmp_path / "pairs.tsv").write_text("one pump\tyksi pumppu\n")
    warehouse = Warehouse(tmp_path / "warehouse")
    for lang in ("fi", "sm"):
        warehouse.add(tmp_path / "pairs.tsv", pair=f"en-{lang}", name=lang)
    levels = {code: sentence.split()[2] for code, sentence in warehouse.status().languages.items()}
    assert levels == {"en": "full", "fi": "partial", "sm": "basic"}


def test_add_gives_it_too(tmp_path):
    (tmp_path / "pairs.tsv").write_text("one pump\tyksi pumppu\n")
    said = termhouse(Warehouse(tmp_path / "warehouse"), "add", tmp_path / "pairs.tsv", "--pair", "en-fi").stderr
    assert "English has full support" in said and "Finnish has partial support" in said


def test_only_turkish_lowers_i_without_a_dot():
    assert load_language("tr").fold("ILIK İNCİR") == "ılık incir"
    assert load_language("de").fold("ILIK İNCİR") == fold("ILIK İNCİR") == "ilik incir"


def test_bengali_in_the_wrong_column_is_called_bengali(tmp_path):
    (tmp_path / "pairs.tsv").write_text("আজ বৃষ্টি হচ্ছে।\tIt is raining today.\n", "utf-8")
    with pytest.raises(TermhouseError, match="given as English holds Bengali text"):
        Warehouse(tmp_path / "warehouse").add(tmp_path / "pairs.tsv", pair="en-bn")
