import textwrap
import zipfile

import pytest
from readers.samples import pdf, show

from termhouse.errors import TermhouseError
from termhouse.formats.readers import Report
from termhouse.formats.readers.documents import pair_documents, read_paragraphs

LONG = " ".join(["The council of the band may make rules about the use of its lands."] * 6)


def paired(folder, source, target):
    pairs, left = pair_documents(folder / source, folder / target, ("en", "fr"))
    return [(a.name, b.name) for a, b in pairs], [path.name for path in left]


def test_documents_pair_by_name(save, tmp_path):
    for name in ("a.txt", "s/b_en.md", "c.docx", "A-1.3.txt", "A-1.5.txt", "logo.png"):
        save(f"en/{name}", "")
    for name in ("a.fr.txt", "s/b_fr-CA.md", "c.html", "A-1.3.txt", "b.md"):
        save(f"fr/{name}", "")
    assert paired(tmp_path, "en", "fr") == (
        [("A-1.3.txt", "A-1.3.txt"), ("a.txt", "a.fr.txt"), ("c.docx", "c.html"), ("b_en.md", "b_fr-CA.md")],
        ["A-1.5.txt", "b.md"],
    )


def test_both_languages_in_one_folder(save, tmp_path):
    for name in ("a.en.md", "a.fr.md", "b.docx", "b_fr.docx", "c.md"):
        save(name, "")
    assert paired(tmp_path, ".", ".") == ([("a.en.md", "a.fr.md"), ("b.docx", "b_fr.docx")], ["c.md"])


def test_a_missing_folder(tmp_path):
    with pytest.raises(TermhouseError, match="does not exist"):
        paired(tmp_path, ".", "fr")


@pytest.mark.parametrize("width", [60, 80, 1000])
def test_text_wrapped_or_not(save, width):
    paragraphs = ["Title", LONG, "Heading", LONG]
    assert read_paragraphs(save("a.txt", "\n".join(textwrap.fill(p, width) for p in paragraphs))) == paragraphs


def test_a_list_of_headings_is_not_wrapped_text(save):
    headings = [f"Powers and duties of the council, part {number}" for number in range(5)]
    assert read_paragraphs(save("a.txt", "\n".join(headings))) == headings


def test_wrapped_chinese_gains_no_spaces(save):
    paragraph = "委员会可以制定有关土地使用的规则和办法。" * 9
    assert read_paragraphs(save("a.txt", textwrap.fill(paragraph, 33))) == [paragraph]


def test_markdown(save):
    content = (
        "---\ntitle: x\n---\n# Title\nSome **bold** and\n[a link](http://x) to `a_b<c>`.\n\n```\ncode\n```\n"
        "- one\n  more\n- _two_\n\n| a | b |\n|---|---|\n"
    )
    expected = ["Title", "Some bold and a link to a_b<c>.", "one more", "two", "a", "b"]
    assert read_paragraphs(save("a.md", content)) == expected


def test_html(save):
    content = "<meta charset=cp850><style>p{}</style><h1>Été</h1><p>A <b>bo</b>ld\n &amp; a<br>b<li>c<img>d"
    assert read_paragraphs(save("a.html", content.encode("cp850"))) == ["Été", "A bold & a b", "c\ufffcd"]


def test_word(tmp_path):
    body = """<w:document><w:body><w:p><w:r><w:t>Sp</w:t></w:r><w:del><w:r><w:t>gone</w:t></w:r></w:del>
        <w:r><w:instrText>PAGE</w:instrText><w:t>lit</w:t><w:tab/><w:t>run</w:t></w:r></w:p><w:p/>
        <w:tbl><w:tr><w:tc><w:p><w:r><w:t>Cell</w:t></w:r></w:p></w:tc></w:tr></w:tbl></w:body></w:document>"""
    with zipfile.ZipFile(tmp_path / "a.docx", "w") as archive:
        archive.writestr("word/document.xml", body)
    assert read_paragraphs(tmp_path / "a.docx") == ["Split run", "Cell"]


def test_slides_come_in_the_order_of_the_show(save):
    slide = "<p:sld><a:p><a:r><a:t>{}</a:t></a:r><a:fld><a:t>7</a:t></a:fld></a:p></p:sld>"
    content = show({"slides/slide9.xml": slide.format("First"), "slides/slide1.xml": slide.format("Second")})
    assert read_paragraphs(save("a.pptx", content)) == ["First", "Second"]


def test_open_document(pack):
    content = """<office:document-content><text:tracked-changes><text:p>gone</text:p></text:tracked-changes>
        <text:h>Oil<text:s/>pu<text:span>mp</text:span><office:annotation><text:p>aside</text:p></office:annotation>s<text:note
        ><text:note-citation>1</text:note-citation><text:p>A note</text:p></text:note></text:h>
        </office:document-content>"""
    assert read_paragraphs(pack("a.odt", {"content.xml": content})) == ["Oil pumps", "A note"]


def test_a_pdf_loses_its_line_breaks_hyphenation_and_running_heads(save):
    first = [
        "Before you start, check that the safety",
        "valve is closed and that the main trans-",
        "mission is cold. A worn and very high-",
    ]
    second = ["pressure hose must be changed at once.", "Ask for help.", "Wear gloves."]
    pages = [
        [(800, 9, "Acme manual"), *heading, *((700 - 12 * n, 10, text) for n, text in enumerate(body)), (40, 9, foot)]
        for heading, body, foot in (([(714, 14, "Safety")], first, "Page 1 of 2"), ([], second, "Page 2 of 2"))
    ]
    assert read_paragraphs(save("a.pdf", pdf(pages)), language="en") == [
        "Safety",
        "Before you start, check that the safety valve is closed and that the main transmission is cold. "
        "A worn and very high-pressure hose must be changed at once. Ask for help.",
        "Wear gloves.",
    ]


def test_a_scan_is_named_as_one(save, tmp_path):
    with pytest.raises(TermhouseError, match=r"a\.pdf: .*scan"):
        read_paragraphs(save("en/a.pdf", pdf([[], [(40, 9, "2")]])))
    save("fr/b.png", "")
    report = Report()
    pair_documents(tmp_path / "en", tmp_path / "fr", ("en", "fr"), report)
    assert [(name[-5:], "scan" in reason) for name, reason in report.left_out] == [("a.pdf", True), ("b.png", False)]


def test_a_pdf_that_expands_too_far(save, monkeypatch):
    monkeypatch.setattr("termhouse.formats.readers.limits.FREE_EXPANSION", 100_000)
    with pytest.raises(TermhouseError, match="250 times"):
        read_paragraphs(save("a.pdf", pdf([[(700, 10, " " * 3_000_000)]])))
