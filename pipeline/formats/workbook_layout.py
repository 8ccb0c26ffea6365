"""The headings of the workbook that goes to a client, which its writer and its reader share."""

SHEET, HELP_SHEET = "Termbase", "How to review"
ID, STATUS, VERDICT = "Concept ID", "Status", "Verdict"
APPROVED, PROPOSED, NAME = "approved", "proposed", "do not translate"
# Each follows a language's tag. The tag alone heads the leading term.
SYNONYMS, SUGGESTED, FORBIDDEN = "synonyms", "suggested", "forbidden"
# The fields that Termhouse knows, by their names in TBX. Any other goes under its own name.
HEADINGS = {
    "definition": "Definition",
    "subjectField": "Subject",
    "note": "Note",
    "context": "Context",
    "partOfSpeech": "Part of speech",
}
