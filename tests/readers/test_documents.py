import textwrap
import zipfile

import pytest

from termhouse.errors import TermhouseError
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
