import polib
import pytest

from termhouse.errors import TermhouseError

CATALOGUE = r"""msgid ""
msgstr "Language: fr_FR\nContent-Type: text/plain; charset=UTF-8\n"

msgid "&Close"
msgstr "F&ermé"

#, fuzzy
msgid "Open"
msgstr "Ouvert"

msgid "Save"
msgstr ""

msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d fichier"
msgstr[1] "%d fichiers"

#~ msgid "Old"
#~ msgstr "Vieux"
"""
PAIRS = [("Close", "Fermé"), ("%d file", "%d fichier")]


@pytest.mark.parametrize(("charset", "codec"), [("UTF-8", "utf-8-sig"), ("cp850", "cp850"), ("CHARSET", "cp1252")])
def test_po(save, read, charset, codec):
    reading = read(save("a.po", CATALOGUE.replace("UTF-8", charset).encode(codec)), pair=None)
    assert (reading.texts, reading.languages[0]) == (PAIRS, ("en", "fr"))
    assert reading.skipped == {("en", "fr", "empty"): 1, ("en", "fr", "unapproved"): 1}


def test_mo(save, read):
    assert sorted(read(save("a.mo", polib.pofile(CATALOGUE).to_binary()), pair=None).texts) == sorted(PAIRS)


def test_no_language_header(save, read):
    content = CATALOGUE.replace(r"Language: fr_FR\n", "")
    assert read(save("fr/LC_MESSAGES/a.po", content), pair=None).languages[0] == ("en", "fr")
    assert read(save("a.po", content), pair=("fr", "en")).texts[0] == ("Fermé", "Close")
    with pytest.raises(TermhouseError, match="--pair"):
        read("a.po", pair=None)


def test_bad_syntax_names_its_line(save, read):
    with pytest.raises(TermhouseError, match="line 2"):
        read(save("a.po", 'msgid "a"\nnonsense\n'))


@pytest.mark.parametrize("rule", ["", r"Plural-Forms: nplurals=3; plural=n==0 ? 0 : n==1 ? 1 : 2;\n"])
def test_the_form_for_one_is_not_always_the_first(save, read, rule):
    forms = 'msgid "One book"\nmsgid_plural "%d books"\nmsgstr[0] "لا كتب"\nmsgstr[1] "كتاب"\nmsgstr[2] "كتب"\n'
    path = save("a.po", f'msgid ""\nmsgstr "Language: ar\\n{rule}"\n\n{forms}')
    assert read(path, pair=None).texts == [("One book", "كتاب")]


def test_sources_in_another_language_than_english(save, read):
    content = 'msgid ""\nmsgstr "Language: fr\\n"\n\nmsgid "{}"\nmsgstr "Fermez"\n'
    spanish = save("a.po", content.format("Cierre todas las ventanas abiertas"))
    assert read(spanish, pair=("es", "fr")).languages == [("es", "fr")]
    with pytest.raises(TermhouseError, match=r"look Spanish.*--pair es-fr"):
        read(spanish, pair=None)
    with pytest.raises(TermhouseError, match="its languages are en, fr"):
        read(save("b.po", content.format("Choose which folders should remain hidden")), pair=("es", "fr"))
