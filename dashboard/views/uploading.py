"""Adding a corpus. An upload is first read in a warehouse of its own, and shown as it would be added."""

from __future__ import annotations

import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from termhouse import TermhouseError, Warehouse
from termhouse.base.wording import counted, skips
from termhouse.dashboard import markup, session, widgets
from termhouse.dashboard.markup import faint, tag
from termhouse.folder.settings import FILE_NAME
from termhouse.ingest import uploads
from termhouse.ingest.corpora import Added
from termhouse.languages.codes import language_name, parse_pair
from termhouse.languages.folders import OWN

_MOST_LEFT_OUT = 10
_FORMATS = "Memories, bilingual files, tables, locale files, subtitles, an archive of them, or two aligned text files"


@dataclass(frozen=True)
class Upload:
    """`sides` are the files; for documents, those in the first language and those in the second."""

    sides: list[list[UploadedFile]]
    options: dict[str, Any]

    def add_to(self, warehouse: Warehouse) -> Added:
        options = dict(self.options)
        if options["documents"] and not options["pair"]:
            raise TermhouseError("Give the languages of the documents, as in en-fr.")
        folders = [f"{lang}/" for lang in parse_pair(options["pair"])] if options["documents"] else [""]
        named = [(folder + file.name, file) for folder, side in zip(folders, self.sides, strict=True) for file in side]
        if len(dict(named)) < len(named):
            raise TermhouseError("Two of the files have the same name: rename one, or upload them in an archive.")
        if options["documents"] and not options["name"]:
            options["name"] = named[0][1].name.split(".")[0]
        try:
            return warehouse.upload({name: file.getvalue() for name, file in named}, **options)
        except TermhouseError as error:
            message = _without_folder(str(error), warehouse).replace("give --unapproved", "tick the box for drafts")
            raise TermhouseError(widgets.with_fields(message)) from None


def form() -> Upload | None:
    st.subheader("Add a corpus", anchor=False)
    # A new key empties the form, which is wanted only after a success.
    key = f"upload {st.session_state.get('uploads', 0)}"
    documents = st.toggle("Whole documents, to be aligned by sentence")
    labels = (
        ["Documents in the first language", "Their translations, under the same names"] if documents else [_FORMATS]
    )
    sides = [st.file_uploader(label, accept_multiple_files=True, key=f"{key} {label}") for label in labels]
    with st.container(horizontal=True):
        hint = "Needed where the files do not name their languages. Give them in the order of the columns or files."
        typed = {"pair": st.text_input("Languages", placeholder="en-fr", help=hint, key=f"{key} pair")}
        typed["name"] = st.text_input("Name", placeholder="From the file", key=f"{key} name")
    unapproved = not documents and st.checkbox("Take drafts and unconfirmed matches too", key=f"{key} unapproved")
    with st.expander("How to read a table", type="compact"), st.container(horizontal=True):
        for option, example in (("columns", "2,3"), ("encoding", "cp1252"), ("sheet", "Sheet1")):
            typed[option] = st.text_input(option.title(), placeholder=example, key=f"{key} {option}")
    options: dict[str, Any] = {name: text.strip() or None for name, text in typed.items()}
    options["columns"] = options["columns"] and [part.strip() for part in options["columns"].split(",")]
    return Upload(sides, options | {"documents": documents, "unapproved": unapproved}) if all(sides) else None


def preview(upload: Upload) -> None:
    files = [file for side in upload.sides for file in side]
    try:
        added = widgets.worked_out("preview", files, upload.options, "Reading the upload…", lambda: _trial(upload))
    except TermhouseError as error:
        markup.notice(str(error), "error")
        return
    with st.container(border=True):
        st.subheader("Is this read as you meant?", anchor=False)
        markup.show(f"{added.name} is not added yet. It has {_sizes(added)}.")
        for pair, first in added.first.items():
            languages = pair.split("-")
            rows = [
                [markup.marked(text, None, lang) for text, lang in zip(texts, languages, strict=True)]
                for texts in first
            ]
            markup.show(markup.table(list(map(language_name, languages)), rows), kind="even")
        left_out = [f"Left out {name}: {reason}." for name, reason in added.left_out[:_MOST_LEFT_OUT]]
        if len(added.left_out) > _MOST_LEFT_OUT:
            left_out.append(f"Left out {counted(len(added.left_out) - _MOST_LEFT_OUT, 'more file')}.")
        if said := [*left_out, *added.remarks]:
            markup.notice(widgets.with_fields("\n".join(said)), "warning")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Add corpus", type="primary", on_click=session.attempt, args=[lambda: _add(upload)])
            markup.show(tag("span", faint("If not, change the languages or the columns.")))


def _trial(upload: Upload) -> Added:
    """Under the real warehouse's settings, languages and names, so that the outcome is the same."""
    real = session.warehouse().path
    with tempfile.TemporaryDirectory() as folder:
        trial = Warehouse(folder)
        if (real / FILE_NAME).exists():
            shutil.copy(real / FILE_NAME, folder)
        if (real / OWN).is_dir():
            shutil.copytree(real / OWN, Path(folder) / OWN)
        for earlier in (real / uploads.FOLDER).glob("*"):
            (Path(folder) / uploads.FOLDER / earlier.name).mkdir(parents=True)
        added = upload.add_to(trial)
    added.remarks[:] = [_without_folder(remark, trial) for remark in added.remarks]
    added.left_out[:] = [(_without_folder(name, trial), _without_folder(why, trial)) for name, why in added.left_out]
    return added


def _without_folder(message: str, warehouse: Warehouse) -> str:
    return re.sub(rf"{re.escape(str(warehouse.path / uploads.FOLDER))}[/\\]\d+[/\\]", "", message)


def _add(upload: Upload) -> str:
    added = upload.add_to(session.warehouse())
    st.session_state.uploads = st.session_state.get("uploads", 0) + 1
    return f"Added {added.name}: {_sizes(added)}."


def _sizes(added: Added) -> str:
    return ", ".join(
        counted(counts.get("read", 0), f"{markup.pair_name(pair)} pair")
        + f" (skipped {skips(counts)})" * bool(skips(counts))
        for pair, counts in added.counts.items()
    )
