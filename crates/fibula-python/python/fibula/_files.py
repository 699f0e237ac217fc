"""Input that is bounded, and output that appears whole or not at all."""

from __future__ import annotations

import contextlib
import os
import stat
from typing import Protocol, Union

from ._errors import LimitError

_CHUNK_SIZE = 1 << 20


class Readable(Protocol):
    """A file that is open for reading bytes."""

    def read(self, size: int, /) -> bytes: ...


Path = Union[str, "os.PathLike[str]", "os.PathLike[bytes]"]
Source = Union[Path, bytes, bytearray, memoryview, Readable]


def load(source: Source, limit: int) -> bytes:
    """The content of `source`, which is at most `limit` bytes long."""
    if isinstance(source, (str, os.PathLike)):
        with open(source, "rb", buffering=0) as file:
            status = os.fstat(file.fileno())
            if not stat.S_ISREG(status.st_mode):
                return _drain(file, limit)
            _check_size(status.st_size, limit)
            return file.readall()
    if hasattr(source, "read"):
        return _drain(source, limit)
    try:
        view = memoryview(source)
    except TypeError:
        raise TypeError(f"expected a path, bytes or a binary file, not {type(source).__name__}") from None
    with view:
        _check_size(view.nbytes, limit)
        return source if isinstance(source, bytes) else view.tobytes()


def _drain(file: Readable, limit: int) -> bytes:
    if isinstance(file.read(0), str):
        raise TypeError("the file is open for text; open it with mode 'rb'")
    chunks = []
    size = 0
    while chunk := file.read(_CHUNK_SIZE):
        size += len(chunk)
        _check_size(size, limit)
        chunks.append(chunk)
    return b"".join(chunks)


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise LimitError(f"the file is larger than {limit} bytes")


def store(path: str, data: bytes) -> None:
    """Write a file under another name, and then give it its own. Missing folders are made."""
    try:
        old = os.stat(path)
    except FileNotFoundError:
        old = None
    if old and not stat.S_ISREG(old.st_mode):
        with open(path, "wb") as device:
            device.write(data)
        return
    # A link is followed, so that no unedited file stays behind it.
    target = os.path.realpath(path)
    folder = os.path.dirname(target)
    os.makedirs(folder, exist_ok=True)
    temporary = os.path.join(folder, f".fibula-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            if old:
                # Some file systems have no permissions to set.
                with contextlib.suppress(OSError):
                    os.chmod(temporary, stat.S_IMODE(old.st_mode))
            file.write(data)
            if old:
                # After a crash the name must not lead to data that never reached the disk.
                file.flush()
                os.fsync(file.fileno())
        os.replace(temporary, target)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise
