"""A document in memory."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple

from . import _fibula
from ._files import Path, store

Changes = Literal["accept", "reject", "keep"]
Media = Literal["names", "embed"]

_PAGE_OPTIONS = ("changes", "hidden", "comments")
_OPTIONS_OF_FORMATS = {
    "txt": _PAGE_OPTIONS,
    "md": (*_PAGE_OPTIONS, "media"),
    "html": (*_PAGE_OPTIONS, "media"),
    "doc": ("password",),
    **dict.fromkeys(("docx", "docm", "dotx", "dotm"), ("native_equations",)),
}


class DocumentWarning(NamedTuple):
    """Something that was lost or repaired. `kind` is "damaged", "unsupported", "not-converted" or "recovered"."""

    kind: str
    place: str
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class FillReport(NamedTuple):
    """The names in the template that got no value and stay as they were, and the values that nothing asked for."""

    missing: list[str]
    unused: list[str]


class ScrubReport(NamedTuple):
    """The program of each embedded object, such as "Excel.Sheet.8". These are kept, and not looked into."""

    unexamined_objects: list[str]


def output_format(path: str) -> str | None:
    """The usual extension of the format that a file's name stands for."""
    extension = os.path.splitext(path)[1][1:]
    return _fibula.Document.output_format(extension) if extension.isascii() else None


class Document:
    """A document in memory, as `fibula.read` gives it. Threads can share one.

    Text, Markdown and HTML show what a reader of the page sees, and take these options:

    - `changes`: whether tracked changes are accepted, rejected, or kept and marked.
    - `hidden`, `comments`: whether hidden text and comments are shown.
    - `media`: whether pictures go by the names of `web_pictures()`, or are embedded as `data:` URLs.

    JSON, DOCX and .doc hold everything. What a conversion loses is added to `warnings`.
    """

    __module__ = "fibula"

    def __init__(self, native: _fibula.Document) -> None:
        self._native = native
        self._output_warnings: dict[tuple[str, str, str], None] = {}

    def __repr__(self) -> str:
        return f"<fibula.Document {self.format}>"

    @property
    def format(self) -> str:
        """The kind of file that it was read from, such as "word97" or "rtf"."""
        return self._native.format

    @property
    def metadata(self) -> dict[str, Any]:
        """Its properties, in a new dictionary.

        The keys are title, subject, author, keywords, description, company, last_modified_by, application, created,
        modified (both in UTC, such as "2020-02-03T04:05:06") and pages, each None if unset, and custom, which maps the
        names of custom properties to their values as text.
        """
        metadata: dict[str, Any] = json.loads(self._native.metadata())
        return metadata

    @property
    def warnings(self) -> list[DocumentWarning]:
        """What was lost or repaired in reading it, and then in each conversion so far. Each is listed once."""
        return [DocumentWarning(*each) for each in dict.fromkeys([*self._native.warnings(), *self._output_warnings])]

    @property
    def pictures(self) -> list[_fibula.Picture]:
        """Its pictures, each once, in the order in which they first appear."""
        return self._native.pictures()

    @property
    def tables(self) -> list[list[list[str]]]:
        """Its tables, each as rows of equally many strings, collected anew on each use.

        A merged cell has its text in its first row and column. A nested table follows the one that holds it.
        """
        return self._native.tables()

    def to_text(self, *, changes: Changes = "accept", hidden: bool = False, comments: bool = False) -> str:
        """Convert it to plain text: a line for each paragraph, with tabs between the cells of a table."""
        return self._write("txt", changes=changes, hidden=hidden, comments=comments).decode()

    def to_markdown(
        self, *, changes: Changes = "accept", hidden: bool = False, comments: bool = False, media: Media = "names"
    ) -> str:
        """Convert it to GitHub Flavored Markdown."""
        return self._write("md", changes=changes, hidden=hidden, comments=comments, media=media).decode()

    def to_html(
        self, *, changes: Changes = "accept", hidden: bool = False, comments: bool = False, media: Media = "embed"
    ) -> str:
        """Convert it to one web page, with no scripts and no requests to other hosts."""
        return self._write("html", changes=changes, hidden=hidden, comments=comments, media=media).decode()

    def to_json(self) -> str:
        """Convert everything in it to JSON."""
        return self._write("json").decode()

    def to_docx(self, *, native_equations: bool = False) -> bytes:
        """Convert it to DOCX. With `native_equations`, equations are in Word's own form, not embedded objects."""
        return self._write("docx", native_equations=native_equations)

    def to_doc(self, *, password: str | None = None) -> bytes:
        """Convert it to a Word 97-2003 file.

        It is encrypted under `password`, where "" stands for none. The default is the password that opened it, if it
        needed one. The cipher is RC4, which is weak.
        """
        return self._write("doc", password=password)

    def save(
        self,
        path: Path,
        *,
        changes: Changes | None = None,
        hidden: bool = False,
        comments: bool = False,
        media: Media | Literal["files"] | None = None,
        native_equations: bool = False,
        password: str | None = None,
    ) -> None:
        """Write it in the format of the extension: doc, dot, docx, docm, dotx, dotm, txt, md, html or json.

        A write that fails leaves what was at `path` whole. The options are those of the format's `to_` method, and
        any other is a ValueError. With `media="files"`, the pictures of report.md go into the folder report_files.
        """
        path = os.fsdecode(path)
        extension = output_format(path)
        if extension is None:
            raise ValueError(f"{path!r} needs the extension of a format, such as .doc, .docx or .md")
        options: dict[str, object] = {
            "changes": changes,
            "hidden": hidden,
            "comments": comments,
            "media": media,
            "native_equations": native_equations,
            "password": password,
        }
        for name, value in options.items():
            if value and name not in _OPTIONS_OF_FORMATS.get(extension, ()):
                raise ValueError(f"a .{extension} file does not take the option {name}")
        parent, file_name = os.path.split(path)
        # The name goes into links, which have to be Unicode.
        folder = os.path.splitext(file_name)[0].encode(errors="backslashreplace").decode().replace("\\", "") + "_files"
        data = self._write(extension, folder=folder, **options)
        if media == "files":
            for name, picture in self.web_pictures().items():
                store(os.path.join(parent, folder, name), picture)
        store(path, data)

    def web_pictures(self) -> dict[str, bytes]:
        """The files that Markdown and HTML refer to, by name. Those that browsers cannot show become SVG or PNG."""
        return self._files(for_the_web=True)

    def extract(self) -> dict[str, bytes]:
        """Its pictures, attachments, macros and custom XML, with a manifest, under names that are safe to save."""
        return self._files(for_the_web=False)

    def replace(self, old: str, new: str) -> int:
        """Replace `old` in every part of the document, also across changes of formatting, and give how often."""
        if not old:
            raise ValueError("replace() needs text to look for")
        return self._native.replace(old, new)

    def fill(self, values: Mapping[str, object]) -> FillReport:
        """Fill merge fields, form fields, bookmarks and `{{name}}` placeholders.

        A bool sets a check box, None is empty, the members of a mapping go by `group.name`, and a list repeats the
        table row that names it. Anything else is written as `str()` gives it.
        """
        return FillReport(*self._native.fill(values))

    def accept_changes(self) -> None:
        """Make every tracked change for good."""
        self._native.settle_changes(accept=True)

    def reject_changes(self) -> None:
        """Undo every tracked change."""
        self._native.settle_changes(accept=False)

    def scrub(self) -> ScrubReport:
        """Accept tracked changes, and remove authors, paths, properties, comments, hidden text, variables and macros.

        The warnings so far go too, because they can quote the file.
        """
        self._output_warnings.clear()
        return ScrubReport(self._native.scrub())

    def _write(self, extension: str, **options: object) -> bytes:
        data, warnings = self._native.write({"extension": extension, **options})
        self._note(warnings)
        return data

    def _files(self, for_the_web: bool) -> dict[str, bytes]:
        files, warnings = self._native.files(for_the_web)
        self._note(warnings)
        return dict(files)

    def _note(self, warnings: Iterable[tuple[str, str, str]]) -> None:
        self._output_warnings.update(dict.fromkeys(warnings))
