"""A small corpus in every format, as {path: content}. Each holds the first `count` of `pairs()`."""

import io
import json
import sqlite3
import zipfile
import zlib
from contextlib import closing

THINGS = [("pump", "la pompe"), ("ladder", "l'échelle"), ("gearbox", "la boîte de vitesses")]


def pairs(count=3):
    numbered = ((THINGS[n % 3], f" {n}" * (n > 2)) for n in range(count))
    return [(f"Move the {en}{number}.", f"Déplacez {fr}{number}.") for (en, fr), number in numbered]


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def xliff(body, languages='source-language="en-US" target-language="fr-FR"'):
    return f"<xliff><file {languages}><body>\n{body}</body></file></xliff>"


def word(body):
    return zipped({"word/document.xml": f"<w:document><w:body>{body}</w:body></w:document>"})


def word_table(rows):
    cells = ("".join(f"<w:tc><w:p><w:r><w:t>{cell}</w:t></w:r></w:p></w:tc>" for cell in row) for row in rows)
    return "<w:tbl><w:tblPr/>" + "".join(f"<w:tr>{row}</w:tr>" for row in cells) + "</w:tbl>"


def memory(rows):
    """A Trados memory. A side that is no XML becomes one element of text."""

    def segment(side):
        elements = side if side[0] == "<" else f"<Text><Value>{side}</Value></Text>"
        return f"<Segment><Elements>{elements}</Elements></Segment>"

    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript(
            "create table translation_memories(id, source_language, target_language);"
            "insert into translation_memories values (1, 'en-GB', 'fr-FR');"
            "create table translation_units(id integer primary key, translation_memory_id,"
            " source_segment, target_segment)"
        )
        database.executemany(
            "insert into translation_units values (null, 1, ?, ?)", [tuple(map(segment, r)) for r in rows]
        )
        database.commit()
        return database.serialize()


def subtitles(cues, mark=","):
    def stamp(time):
        return f"{int(time // 3600):02}:{int(time // 60 % 60):02}:{time % 60:06.3f}".replace(".", mark)

    return "".join(f"{n}\n{stamp(start)} --> {stamp(end)}\n{text}\n\n" for n, (start, end, text) in enumerate(cues, 1))


def pdf(pages):
    """Each page is a list of (height above the foot, font size, text)."""
    kids = " ".join(f"{4 + 2 * n} 0 R" for n in range(len(pages)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>".encode(),
        b"<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>",
    ]
    for page in pages:
        content = "".join(f"BT /F {size} Tf 50 {y} Td ({text}) Tj ET\n" for y, size, text in page)
        packed = zlib.compress(content.encode("cp1252"))
        about = f"/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F 3 0 R>>>>/Contents {len(objects) + 2} 0 R"
        objects.append(f"<</Type/Page{about}>>".encode())
        objects.append(b"<</Length %d/Filter/FlateDecode>>\nstream\n%s\nendstream" % (len(packed), packed))
    stream, places = io.BytesIO(), []
    stream.write(b"%PDF-1.4\n")
    for number, content in enumerate(objects, 1):
        places.append(b"%010d 00000 n \n" % stream.tell())
        stream.write(b"%d 0 obj\n%s\nendobj\n" % (number, content))
    size, start = len(objects) + 1, stream.tell()
    stream.write(b"xref\n0 %d\n0000000000 65535 f \n%s" % (size, b"".join(places)))
    stream.write(b"trailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % (size, start))
    return stream.getvalue()


def corpora(count=3):
    rows = pairs(count)
    # The translations come in another order, as they do in real files.
    sides = [{f"m.k{n}": row[0] for n, row in enumerate(rows)}, {f"m.k{n}": rows[n][1] for n in reversed(range(count))}]

    def keyed(first, second, line, start="", end=""):
        return {
            name: start.replace("LANG", code) + "".join(line.format(*entry) for entry in side.items()) + end
            for name, code, side in zip((first, second), ("en", "fr"), sides, strict=True)
        }

    def each(line):
        return "".join(line.format(*row) for row in rows)

    def timed(side):
        return [(4 * n, 4 * n + 3, row[side]) for n, row in enumerate(rows)]

    unit = "<trans-unit><source>{}</source><target>{}</target></trans-unit>\n"
    variants = '<tu><tuv xml:lang="en"><seg>{}</seg></tuv><tuv xml:lang="fr"><seg>{}</seg></tuv></tu>\n'
    message = "<message><source>{}</source><translation>{}</translation></message>\n"
    catalogue = 'msgid ""\nmsgstr "Language: LANG\\n"\n\n'
    strings = {en: {"localizations": {"fr": {"stringUnit": {"state": "translated", "value": fr}}}} for en, fr in rows}
    return {
        "tmx": {"a.tmx": f"<tmx><body>\n{each(variants)}</body></tmx>"},
        "xliff": {"a.xlf": xliff(each(unit))},
        "po": {"a.po": catalogue.replace("LANG", "fr") + each('msgid "{}"\nmsgstr "{}"\n\n')},
        "csv": {"a.csv": "English,French,Statut (fr),Note\n" + each("{},{},validé,seen\n")},
        "deepl": {"a.tsv": each("{}\t{}\tEN\tFR\n")},
        "term a row": {
            "a.csv": "Concept,Language,Term\n" + "".join(f"{n},en,{a}\n{n},fr,{b}\n" for n, (a, b) in enumerate(rows))
        },
        "aligned": {"a.en": each("{0}\n"), "a.fr": each("{1}\n")},
        "wordfast": {"a.txt": "%20250102~030405\t%User\n" + each("20250102~030405\tAB\t1\tEN-GB\t{}\tFR-FR\t{}\n")},
        "utx": {"a.utx": "#UTX 1.11; en-GB/fr-FR; 2025-01-02\n#src\ttgt\tterm status\n" + each("{}\t{}\tapproved\n")},
        "qt": {"a.ts": f'<TS language="fr_FR"><context>\n{each(message)}</context></TS>'},
        "json": {
            f"{code}/a.json": json.dumps({"app": side}, indent=1, ensure_ascii=False)
            for code, side in zip(("en", "fr"), sides, strict=True)
        },
        "yaml": keyed("a.en.yml", "a.fr.yml", "  {}: {}\n", "LANG:\n"),
        "properties": keyed("a.properties", "a_fr.properties", "{} = {}\n", "# LANG\n"),
        "android": keyed(
            "values/a.xml", "values-fr/a.xml", '<string name="{}">"{}"</string>\n', "<resources>\n", "</resources>"
        ),
        "strings": keyed("Base.lproj/a.strings", "fr.lproj/a.strings", '/* A note */\n"{}" = "{}";\n'),
        "xcstrings": {
            "a.xcstrings": json.dumps({"sourceLanguage": "en", "strings": strings}, indent=1, ensure_ascii=False)
        },
        "resx": keyed("A.resx", "A.fr-FR.resx", '<data name="{}"><value>{}</value></data>\n', "<root>\n", "</root>"),
        "keyed po": keyed("en.po", "fr.po", 'msgid "{}"\nmsgstr "{}"\n\n', catalogue),
        "keyed xliff": keyed("a.en.xlf", "a.fr.xlf", unit, "<xliff><file>\n", "</file></xliff>"),
        "subtitles": {"a.eng.srt": subtitles(timed(0)), "a.fr.vtt": "WEBVTT\n\n" + subtitles(timed(1), ".")},
        "sdltm": {"a.sdltm": memory(rows)},
        "package": {
            "a.sdlrpx": zipped(
                {
                    "en-US/a.sdlxliff": xliff(each(unit), 'source-language="en-US"'),
                    "fr-FR/a.sdlxliff": xliff(each(unit)),
                }
            )
        },
        "docx": {"a.docx": word(word_table([("No", "English", "French"), *((n, *row) for n, row in enumerate(rows))]))},
    }


def documents(count=3):
    texts = [source for source, _ in pairs(count)]
    slide = "<p:sld>" + "".join(f"<a:p><a:r><a:t>{text}</a:t></a:r></a:p>" for text in texts) + "</p:sld>"
    content = "".join(f"<text:p>{text}</text:p>" for text in texts)
    pages = [texts[start : start + 20] for start in range(0, count, 20)]
    return {
        "a.pdf": pdf([[(760 - 30 * n, 10, text) for n, text in enumerate(page)] for page in pages]),
        "a.odt": zipped({"content.xml": f"<office:document-content>{content}</office:document-content>"}),
        "a.pptx": show({"slides/slide1.xml": slide}),
    }


def show(slides):
    listed = "".join(f'<p:sldId id="{256 + n}" r:id="r{n}"/>' for n in range(len(slides)))
    links = "".join(f'<Relationship Id="r{n}" Target="{name}"/>' for n, name in enumerate(slides))
    return zipped(
        {
            "ppt/presentation.xml": f"<p:presentation>{listed}</p:presentation>",
            "ppt/_rels/presentation.xml.rels": f"<Relationships>{links}</Relationships>",
            **{f"ppt/{name}": content for name, content in slides.items()},
        }
    )
