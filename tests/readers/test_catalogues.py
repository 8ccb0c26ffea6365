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
