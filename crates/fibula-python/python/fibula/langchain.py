"""A LangChain document loader."""

from __future__ import annotations

import logging
import os
import re
from collections.abc import Iterable, Iterator
from typing import Any, Literal

from langchain_core.document_loaders import BaseLoader
from langchain_core.documents import Document

import fibula
from fibula._document import Changes
from fibula._pipeline import Conversion, find_files, flat_metadata

__all__ = ["FibulaLoader"]

_log = logging.getLogger(__name__)

# fibula escapes all text that looks like markup, so these match only what it wrote as markup.
_RULE = re.compile(r"^---$", re.MULTILINE)
_BEFORE_NOTE = re.compile(r"^(?=\[\^[\w-]+\]:)", re.MULTILINE)
_BEFORE_HEADING = re.compile(r"^(?=#{1,6} )", re.MULTILINE)
_HEADING = re.compile(r"(#{1,6}) (.*)")
_NOTE_MARK = re.compile(r"\\.|(\[\^[\w-]+\])")
_LINK = re.compile(r"(\\.)|!\[(?:\\.|[^][\\])*\]\([^)]*\)|\[((?:\\.|[^][\\])*)\]\([^)]*\)")
_MARKUP = re.compile(r"\\([!-/:-@\[-`{-~])|( [*~] |\$[^$]+\$)|<(\w+:[^>]*)>|\[\^[\w-]+\]|</?\w[^>]*>|\*|~~")


class FibulaLoader(BaseLoader):
    """Loads Word files as Markdown, one at a time.

    `paths` is a file, a folder or a glob, or several. `mode` is "single" for a document for each file, or "sections"
    for one for each heading's section. With `silent_errors`, a file that cannot be read is logged and skipped. The
    other options are those of `fibula.read` and `Document.to_markdown`.
    """

    def __init__(
        self,
        paths: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
        *,
        mode: Literal["single", "sections"] = "single",
        changes: Changes = "accept",
        hidden: bool = False,
        comments: bool = False,
        codepage: str | int | None = None,
        password: str | None = None,
        silent_errors: bool = False,
    ) -> None:
        if mode not in ("single", "sections"):
            raise ValueError(f'mode must be "single" or "sections", not {mode!r}')
        self._paths = [os.fspath(path) for path in ([paths] if isinstance(paths, (str, os.PathLike)) else paths)]
        self._mode = mode
        self._conversion = Conversion("md", changes, hidden, comments, codepage, password)
        self._silent_errors = silent_errors

    def lazy_load(self) -> Iterator[Document]:
        """Read each file only when its documents are asked for."""
        for path in self._paths:
            for file in find_files(path, lambda error: self._fail(error.filename, error)):
                try:
                    markdown, metadata = self._read(file)
                except (fibula.Error, OSError) as error:
                    self._fail(file, error)
                    continue
                if self._mode == "single":
                    yield Document(markdown, metadata=metadata)
                else:
                    yield from _sections(markdown, metadata)

    def _read(self, file: str) -> tuple[str, dict[str, Any]]:
        document = self._conversion.read(file)
        markdown = self._conversion.spell(document)
        metadata = {**flat_metadata(document), "source": file, "format": document.format}
        if document.warnings:
            metadata["warnings"] = "\n".join(map(str, document.warnings))
        return markdown, metadata

    def _fail(self, path: str, error: Exception) -> None:
        if not self._silent_errors:
            _log.error("cannot load %s", path)
            raise error
        _log.warning("skipped %s: %s", path, error)


def _sections(markdown: str, metadata: dict[str, Any]) -> Iterator[Document]:
    """A note goes with the first section that cites it. Headers, footers and uncited notes come last, on their own."""
    page, *margins = _RULE.split(markdown, maxsplit=1)
    body, *definitions = _BEFORE_NOTE.split(page)
    notes = {note.partition(":")[0]: note for note in definitions}
    trail: dict[int, str] = {}
    for text in _BEFORE_HEADING.split(body):
        place: dict[str, Any] = {}
        if heading := _HEADING.match(text):
            level = len(heading[1])
            trail = {above: title for above, title in trail.items() if above < level} | {level: _plain(heading[2])}
            place = {"heading": trail[level], "heading_level": level, "heading_path": " > ".join(trail.values())}
        blocks = [text]
        # The list grows as it is read, since a note can have a comment on it.
        for block in blocks:
            blocks.extend(notes.pop(mark) for mark in _NOTE_MARK.findall(block) if mark in notes)
        yield from _section(blocks, metadata | place)
    yield from _section([*notes.values(), *margins], dict(metadata))


def _section(blocks: list[str], metadata: dict[str, Any]) -> Iterator[Document]:
    text = "\n\n".join(block.strip("\n") for block in blocks)
    if text:
        yield Document(text + "\n", metadata=metadata)


def _plain(heading: str) -> str:
    unlinked = _LINK.sub(r"\1\2", heading.replace("<br>", " "))
    return " ".join(_MARKUP.sub(r"\1\2\3", unlinked).split())
