"""Concepts in a form that a test can spell out."""

MARKS = {"preferred": "!", "admitted": "+", "proposed": "?", "forbidden": "-"}


def brief(concept):
    """As in `?dialog ?dialog box = !boîte de dialogue`."""
    sides = (concept.terms_in(lang) for lang in sorted(concept.languages))
    return " = ".join(" ".join(sorted(MARKS[term.usage] + term.text for term in terms)) for terms in sides)


def briefs(warehouse, sought):
    return sorted(map(brief, warehouse.concepts(sought)))


def targets(warehouse, text, pair="en-fr"):
    return [translation.target for translation in warehouse.lookup(text, pair, examples=0).translations]


def tbx(path, *concepts):
    """Each concept is an id, then (tag, term, status) for each term."""
    entries = ""
    for concept_id, *terms in concepts:
        entries += f'<termEntry id="{concept_id}">'
        for tag, text, status in terms:
            note = f'<termNote type="administrativeStatus">{status}Term-admn-sts</termNote>' if status else ""
            entries += f'<langSet xml:lang="{tag}"><tig><term>{text}</term>{note}</tig></langSet>'
        entries += "</termEntry>"
    path.write_text(f'<martif type="TBX"><text><body>{entries}</body></text></martif>', "utf-8")
    return path
