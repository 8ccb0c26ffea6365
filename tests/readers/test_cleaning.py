import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from termhouse.formats.readers import Report
from termhouse.formats.readers.cleaning import plain_pair, plain_term


def plain(source, target="x", interface=False, report=None):
    return plain_pair(source, target, ("en", "fr"), report or Report(), interface)


@pytest.mark.parametrize(
    ("stored", "seen"),
    [
        ("<b>Bold</b> a<br/>b &amp; c", "Bold a\nb & c"),
        ("one<img src='x'>two", "one\ufffctwo"),
        ("the <g1>gear</g1><g2>box</g2><x3/>here", "the gearbox\ufffchere"),
        ("<0>oil</0> **pump** \x1b[1mlid", "oil pump lid"),
        ("&lt;em&gt;oil&lt;/em&gt; pump", "oil pump"),
        ("[b]oil[/b] {i>pump<i} [1}lid{2] &tA;cap", "oil pump lid cap"),
        ("caf&amp;eacute; cr&#232;me br&'FB;l&#xE9;e", "café crème brûlée"),
        (r"l\'huile d\"olive\" fen\u00eatre", 'l\'huile d"olive" fenêtre'),
        ("gear&shy;box \u2068oil\u2069 pu\u200bmp", "gearbox oil pump"),
        ("oﬃce ﬂoor", "office floor"),
        ("{n, plural, =0 {No key} one {# key} other {# keys}} on {d, date, short}", "{n} key on {d}"),
        ("{g, select, male {his} other {{n, plural, other {their {thing}}}}} lid", "their {thing} lid"),
    ],
)
def test_codes_go(stored, seen):
    assert plain(stored)[0] == seen


@pytest.mark.parametrize(
    ("stored", "seen"),
    [
        (("Sa_ve", "_Enregistrer"), ("Save", "Enregistrer")),
        (("~Print", "Im~primer"), ("Print", "Imprimer")),
        (("&File", "파일(&F)"), ("File", "파일")),
        (("Open the win_dow", "Ouvrez la fe_nêtre"), ("Open the window", "Ouvrez la fenêtre")),
        (("Fo&lder", "Dossier"), ("Folder", "Dossier")),
    ],
)
@pytest.mark.parametrize("interface", [False, True])
def test_accelerators_go(stored, seen, interface):
    assert plain(*stored, interface) == seen


@pytest.mark.parametrize(
    "texts",
    [
        ("R&D", "I+D"),
        ("Black&Decker tools", "outils Black et Decker"),
        ("Cut & paste", "Couper & coller"),
        ("if a < b and c > d", "si a<b et c>d"),
        ("Set file_name", "Définir file_name"),
        ("Set file_name", "Définir nom_fichier"),
        ("Use snake_case", "Utilisez la casse_serpent"),
        ("an _important_ step", "une étape _importante_"),
        ("Hello %(user_name)s", "Bonjour {user_name}"),
        ("Press <Enter>", "Touche <Entrée>"),
        ("the <table> tag of List<B>", "la balise <table>"),
        ("between <IFRAME> and </IFRAME>.", "x"),
        ("~5 minutes", "2**x + y**2"),
        ('Type "\\" or C:\\users\\new', "voir page?a=1&page=2"),
        ("&notice; {a, plural, broken", "NÃO « É » IRMÃ E CAFÉ…"),
        ("می\u200cخواهم", "m² ½ ™"),
    ],
)
@pytest.mark.parametrize("interface", [False, True])
def test_what_only_looks_like_a_code_stays(texts, interface):
    report = Report()
    assert (plain(*texts, interface, report), report.counts) == (texts, {})


@pytest.mark.parametrize("text", ["la boîte à outils", "Größe", "it’s", "Настройки", "文件夹"])
@pytest.mark.parametrize("codec", ["latin-1", "sloppy-windows-1252"])
def test_mojibake_is_repaired_and_counted(text, codec):
    import ftfy.bad_codecs  # noqa: F401

    report = Report()
    assert (plain(text.encode().decode(codec), report=report)[0], report.counts) == (text, {"repaired": 1})


def test_lost_characters_are_counted():
    report = Report()
    assert (plain("bo\ufffdte", report=report)[0], report.counts) == ("bo\ufffdte", {"garbled": 1})


def test_a_term_keeps_more():
    terms = ["<i>ﬁl</i> d&eacute;nud&eacute;", "&amp; <b> _a {n}"]
    assert [plain_term(term, Report()) for term in terms] == ["fil dénudé", "&amp; <b> _a {n}"]


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.lists(st.sampled_from(["pump", "l'été", "R&D", "a < b", "5 > 4", "max_size", "100%", "文件"]), min_size=1))
def test_plain_words_pass_through_any_formatting(words):
    assert plain(" ".join(f"<b>{word[0]}</b>\u200e{word[1:]}" for word in words), " ".join(words))[0] == " ".join(words)
