"""The markitdown plug-in, which `MarkItDown(enable_plugins=True)` and `markitdown --use-plugins` load."""

from __future__ import annotations

import logging
from typing import Any, BinaryIO

from markitdown import DocumentConverter, DocumentConverterResult, MarkItDown, StreamInfo

import fibula

__all__ = ["register_converters"]
__plugin_interface_version__ = 1

_COMPOUND_FILE_SIGNATURE = bytes.fromhex("d0cf11e0a1b11ae1")
_log = logging.getLogger(__name__)


def register_converters(markitdown: MarkItDown, **kwargs: Any) -> None:
    """Teach `markitdown` to read .doc and .dot files."""
    markitdown.register_converter(_FibulaConverter())


class _FibulaConverter(DocumentConverter):
    def accepts(self, file_stream: BinaryIO, stream_info: StreamInfo, **kwargs: Any) -> bool:
        extension = (stream_info.extension or "").lower()
        if extension != ".dot":
            return extension == ".doc" or (stream_info.mimetype or "").lower().startswith("application/msword")
        # Graphviz has this extension too.
        position = file_stream.tell()
        start = file_stream.read(len(_COMPOUND_FILE_SIGNATURE))
        file_stream.seek(position)
        return start == _COMPOUND_FILE_SIGNATURE

    def convert(self, file_stream: BinaryIO, stream_info: StreamInfo, **kwargs: Any) -> DocumentConverterResult:
        document = fibula.read(file_stream, kwargs.get("fibula_password"))
        markdown = document.to_markdown()
        for warning in document.warnings:
            _log.warning("%s: %s", stream_info.filename or "document", warning)
        return DocumentConverterResult(markdown, title=document.metadata["title"])
