"""Reads, converts and edits Word binary files (.doc, .dot).

import fibula

print(fibula.read("report.doc").to_markdown())
"""

from ._document import Document, DocumentWarning, FillReport, ScrubReport
from ._errors import DamagedError, Error, LimitError, NotWordError, PasswordError
from ._fibula import VERSION as _VERSION
from ._fibula import Picture
from ._reading import Limits, info, read

__version__: str = _VERSION

__all__ = [
    "DamagedError",
    "Document",
    "DocumentWarning",
    "Error",
    "FillReport",
    "LimitError",
    "Limits",
    "NotWordError",
    "PasswordError",
    "Picture",
    "ScrubReport",
    "info",
    "read",
]
