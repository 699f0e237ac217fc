"""What the pipelines share: finding files, the options of a conversion, and flat metadata."""

from __future__ import annotations

import errno
import glob
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import fibula
from fibula._document import Changes

Output = Literal["text", "md"]

_EXTENSIONS = (".doc", ".dot")
# Word's lock files and the resource forks of macOS have the extension but hold no document.
_COMPANIONS = ("~$", "._")


@dataclass(frozen=True)
class Conversion:
    """Checks its options when made, so that a mistake is one error and not one for each file."""

    to: Output = "md"
    changes: Changes = "accept"
    hidden: bool = False
    comments: bool = False
    codepage: str | int | None = None
    password: str | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if self.to not in ("text", "md"):
            raise ValueError(f'to must be "text" or "md", not {self.to!r}')
        self.spell(self.read(b"Only the options are on trial."))

    def read(self, source: str | bytes) -> fibula.Document:
        return fibula.read(source, self.password, codepage=self.codepage)

    def spell(self, document: fibula.Document) -> str:
        write = document.to_text if self.to == "text" else document.to_markdown
        return write(changes=self.changes, hidden=self.hidden, comments=self.comments)


def find_files(path: str, on_error: Callable[[OSError], None]) -> Iterator[str]:
    """The files that a file's name, a folder or a glob stands for. A folder that cannot be listed goes to on_error."""
    matches = [path] if os.path.lexists(path) else sorted(glob.glob(path, recursive=True))
    if not matches:
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), path)
    # `**` matches both a folder and what is in it.
    walked: set[str] = set()
    for match in matches:
        if os.path.isdir(match):
            if os.path.normpath(match) not in walked:
                yield from _walk(match, walked, on_error)
        elif match == path or not (
            os.path.basename(match).startswith(_COMPANIONS) or os.path.normpath(os.path.dirname(match)) in walked
        ):
            yield match


def _walk(top: str, walked: set[str], on_error: Callable[[OSError], None]) -> Iterator[str]:
    for folder, folders, names in os.walk(top, onerror=on_error):
        walked.add(os.path.normpath(folder))
        folders.sort()
        for name in sorted(names):
            if name.lower().endswith(_EXTENSIONS) and not name.startswith(_COMPANIONS):
                yield os.path.join(folder, name)


def flat_metadata(document: fibula.Document) -> dict[str, Any]:
    """The properties that are set, each custom one as `custom.NAME`."""
    properties = dict(document.metadata)
    custom = properties.pop("custom")
    properties.update((f"custom.{name}", value) for name, value in custom.items())
    return {name: value for name, value in properties.items() if value is not None}
