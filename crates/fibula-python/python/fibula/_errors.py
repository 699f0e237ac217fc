"""Why a document gave nothing."""

from __future__ import annotations


class Error(Exception):
    """A document could not be read, converted or edited. `kind` is a stable name for the cause, such as "not-word"."""

    # Tracebacks and pickles get the public name.
    __module__ = "fibula"
    kind: str = "io"


class NotWordError(Error):
    """The file is not a document of any kind that fibula reads."""

    __module__ = "fibula"
    kind = "not-word"


class PasswordError(Error):
    """The file is encrypted. `kind` is "password-required", "wrong-password" or "rights-managed"."""

    __module__ = "fibula"
    kind = "password-required"


class DamagedError(Error):
    """The file is too damaged to give any text, or it met a bug in fibula."""

    __module__ = "fibula"
    kind = "damaged"


class LimitError(Error):
    """The file, or what it expands to, goes past one of the `Limits`."""

    __module__ = "fibula"
    kind = "limit"


_CLASSES: dict[str, type[Error]] = {
    "not-word": NotWordError,
    "password-required": PasswordError,
    "wrong-password": PasswordError,
    "rights-managed": PasswordError,
    "damaged": DamagedError,
    "limit": LimitError,
}


def error_of(kind: str, message: str) -> Error:
    """The exception for a failure of the native module, which calls this."""
    error = _CLASSES.get(kind, Error)(message)
    error.kind = kind
    return error
