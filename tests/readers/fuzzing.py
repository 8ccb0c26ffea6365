"""Damaging the sample files, and reading what comes of it."""

import io
import zipfile
from collections import Counter

from readers.samples import corpora, documents, zipped

from termhouse.errors import TermhouseError
from termhouse.formats.readers import ReadOptions, discover, read_entries, read_pairs
from termhouse.formats.readers.documents import read_paragraphs

DOCUMENTS = documents()
SEEDS = corpora() | {name: {name: content} for name, content in DOCUMENTS.items()}
SEEDS["omegat"] = {"a.en-fr.txt": "# Glossary in tab-separated format\npump\tpompe|vanne\ta note\nlid\tcapot\n"}
SEEDS["memoq"] = {
    "a.csv": "Entry_ID,Forbidden,English,Term_Info,French,Term_Info,Synonyms\n1,no,lid,,capot,NonTerm,a|b\n"
}
PIECES = [
    *"\0\t\n\r \"'\\,;|:=#&_~<>{}[]()*%-/é\ufeff\u2028\xad١²",
    *[
        r"\ud800",
        r"\U00e9",
        r"&#0;",
        r"&#xD800;",
        r"&'81;",
        r"&amp;",
        r"<b>",
        r"</b>",
        r"<br/>",
        r"<x1/>",
        r"Ã©",
        r"-->",
        r"99:99",
        r"null",
        r"*a",
        r"&a",
        r"<<:",
        r"en",
        r"FR",
        r"ID",
        r"status",
    ],
    *("{n, plural, one {#} other {", "<![CDATA[", "/*", "msgid_plural ", "9" * 5000, "[" * 300),
]


def damaged(files, chance):
    name = chance.choice(list(files))
    return files | {name: _damaged(as_bytes(files[name]), chance)}


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def _damaged(content, chance):
    if content.startswith(b"PK") and chance.random() < 0.7:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return zipped(damaged({name: archive.read(name) for name in archive.namelist()}, chance))
    for _ in range(chance.choice([1, 1, 2, 5])):
        at, other = (chance.randrange(len(content) + 1) for _ in range(2))
        piece = chance.choice(
            [chance.choice(PIECES).encode()] * 4 + [chance.randbytes(1), content[other : other + 30], b""]
        )
        content = content[:at] + piece + content[at + chance.choice([0, 0, 1, len(piece), 8, 40]) :]
    return content


def survives(folder, files):
    """ "read" or "refused". Anything else that happens is a fault."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(as_bytes(content))
    first, options = folder / next(iter(files)), ReadOptions()
    try:
        if first.name in DOCUMENTS:
            texts = read_paragraphs(first, language="en")
        else:
            sources = discover(list(files), folder, options)
            texts = [
                text for source in sources for pair in read_pairs(source, options, Counter()) for text in pair[2:4]
            ]
            if len(files) == 1:
                texts += [entry.target for entry in read_entries(first, options)]
    except TermhouseError as error:
        assert str(folder) in str(error), error
        return "refused"
    assert all(text and text == text.strip() and b"\0" not in text.encode() for text in texts), texts
    return "read"
