"""From a path, bytes or a file to a document or a report."""

from __future__ import annotations

import json
import os
from typing import Any, NamedTuple

from . import _fibula
from ._document import Document, output_format
from ._files import Source, load


class Limits(NamedTuple):
    """Bounds on what a file may cost, when it is read and when it is converted.

    `file_size` is the largest input and `inflated_size` the largest unpacked picture or part, in bytes. `nesting` is
    how deep tables and the like may nest. `expansion` is how many times larger than the input an output may be.
    """

    file_size: int = _fibula.DEFAULT_LIMITS[0]
    nesting: int = _fibula.DEFAULT_LIMITS[1]
    inflated_size: int = _fibula.DEFAULT_LIMITS[2]
    expansion: int = _fibula.DEFAULT_LIMITS[3]


_DEFAULT_LIMITS = Limits()


def read(
    source: Source,
    password: str | None = None,
    *,
    codepage: str | int | None = None,
    embedded: int = 0,
    markdown: bool | None = None,
    limits: Limits = _DEFAULT_LIMITS,
) -> Document:
    """Read a document, whose format is told by its content.

    Args:
        source: A path, the content of a file, or a binary file, which is read from where it stands and left open.
        password: The password of an encrypted document. Others ignore it.
        codepage: The code page of 8-bit text in old or plain files, such as 1251 or "shift_jis".
        embedded: Include the text of embedded Word documents, down to this many inside one another.
        markdown: Whether the source is Markdown. By default only a path that ends in .md or .markdown is.
        limits: Bounds on what the file may cost.

    Raises:
        Error: The file gives nothing. Damage that costs only a part of it is in `Document.warnings`.
        OSError: The file cannot be opened or read.
    """
    reader = _reader(password, codepage, embedded, limits)
    data = load(source, limits.file_size)
    path = os.fsdecode(source) if isinstance(source, (str, os.PathLike)) else None
    if markdown is None:
        markdown = path is not None and output_format(path) == "md"
    return Document(reader.read_markdown(data, path) if markdown else reader.read(data))


def info(
    source: Source,
    password: str | None = None,
    *,
    codepage: str | int | None = None,
    limits: Limits = _DEFAULT_LIMITS,
) -> dict[str, Any]:
    """Report what a file is and what it holds beyond the page, as `fibula info --json` does.

    An encrypted file gives what is in the clear, even without its password. Arguments and errors are those of `read`.
    """
    report: dict[str, Any] = json.loads(_reader(password, codepage, 0, limits).info(load(source, limits.file_size)))
    return report


def _reader(password: str | None, codepage: str | int | None, embedded: int, limits: Limits) -> _fibula.Reader:
    return _fibula.Reader(password, None if codepage is None else str(codepage), embedded, limits)
