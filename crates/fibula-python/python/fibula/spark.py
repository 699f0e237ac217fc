"""A data source and a column function for Apache Spark 4."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any
from urllib.request import url2pathname

from pyspark.sql import Column, SparkSession
from pyspark.sql.datasource import DataSource, DataSourceReader, InputPartition
from pyspark.sql.functions import udf
from pyspark.sql.types import ArrayType, MapType, StringType, StructField, StructType

import fibula
from fibula._document import Changes
from fibula._pipeline import Conversion, Output, find_files, flat_metadata

__all__ = ["convert", "register"]

_FILE_ADDRESS = re.compile(r"file:(?://|//localhost)?(/(?!/).*)")
_READER_OPTIONS = ("path", "paths", "maxpartitionbytes")
_PARTITION_BYTES = 16 << 20
# What opening a file costs, counted as bytes, so that tiny files do not all land in one partition.
_OPEN_COST = 16 << 10


def _strings(*names: str) -> StructType:
    return StructType([StructField(name, StringType()) for name in names])


_RESULT = (
    _strings("format", "content")
    .add("metadata", MapType(StringType(), StringType()))
    .add("warnings", ArrayType(_strings("kind", "place", "message")))
    .add("error", _strings("kind", "message"))
)
_ROW = StructType([StructField("path", StringType()), *_RESULT.fields])


def register(spark: SparkSession) -> None:
    """Make `spark.read.format("fibula")` work in this session."""
    spark.dataSource.register(_Source)


def convert(
    column: Column | str,
    *,
    to: Output = "md",
    changes: Changes = "accept",
    hidden: bool = False,
    comments: bool = False,
    codepage: str | int | None = None,
    password: str | None = None,
) -> Column:
    """Turn a column of file contents into a struct of `format`, `content`, `metadata`, `warnings` and `error`.

    Null stays null.
    """
    conversion = Conversion(to, changes, hidden, comments, codepage, password)

    def fibula_convert(content: bytes | bytearray | None) -> tuple[Any, ...] | None:
        # Through memoryview, a column of strings is a TypeError and never a list of paths to open.
        return None if content is None else _result(bytes(memoryview(content)), conversion)

    return udf(fibula_convert, _RESULT, useArrow=False)(column)


def _result(source: str | bytes, conversion: Conversion) -> tuple[Any, ...]:
    try:
        document = conversion.read(source)
        content = conversion.spell(document)
    except fibula.Error as error:
        return _failure(error.kind, error)
    except OSError as error:
        return _failure("io", error)
    metadata = {name: str(value) for name, value in flat_metadata(document).items()}
    warnings = [(warning.kind, warning.place, warning.message) for warning in document.warnings]
    return document.format, content, metadata, warnings, None


def _failure(kind: str, error: Exception) -> tuple[Any, ...]:
    return None, None, None, [], (kind, _unicode(str(error)))


def _unicode(text: str) -> str:
    """Spark's strings are UTF-8, and a file's name need not be."""
    return text.encode(errors="backslashreplace").decode()


def _local_path(path: str) -> str:
    if address := _FILE_ADDRESS.fullmatch(path):
        return os.path.abspath(url2pathname(address[1]))
    if "://" in path:
        raise ValueError(f"{path} is no local path: read it as binaryFile and use fibula.spark.convert")
    return os.path.abspath(path)


def _conversion(options: Mapping[str, str]) -> Conversion:
    """Spark gives every option as a string, under its name in lower case."""
    given: dict[str, Any] = {name: options[name] for name in options if name not in _READER_OPTIONS}
    if unknown := given.keys() - {option.name for option in fields(Conversion)}:
        raise ValueError(f"unknown option: {', '.join(sorted(unknown))}")
    for flag in given.keys() & {"hidden", "comments"}:
        if given[flag].lower() not in ("true", "false"):
            raise ValueError(f"{flag} must be true or false, not {given[flag]!r}")
        given[flag] = given[flag].lower() == "true"
    return Conversion(**given)


class _Source(DataSource):
    @classmethod
    def name(cls) -> str:
        return "fibula"

    def schema(self) -> StructType:
        return _ROW

    def reader(self, schema: StructType) -> DataSourceReader:
        if schema.simpleString() != _ROW.simpleString():
            raise ValueError("the schema of the fibula format is fixed: use select() for fewer columns")
        return _Reader(self.options)


class _Reader(DataSourceReader):
    def __init__(self, options: Mapping[str, str]) -> None:
        self.conversion = _conversion(options)
        paths = json.loads(options.get("paths", "[]")) + ([options["path"]] if "path" in options else [])
        if not paths:
            raise ValueError("load() needs a file, a folder or a glob")
        self.paths = [_local_path(path) for path in paths]
        limit = options.get("maxpartitionbytes", str(_PARTITION_BYTES))
        if not limit.isdecimal():
            raise ValueError(f"maxPartitionBytes must be a number of bytes, not {limit!r}")
        self.partition_bytes = int(limit)

    def partitions(self) -> list[InputPartition]:
        # A folder that cannot be listed is passed on as a file, so that reading it gives a row with the error.
        unlisted: list[OSError] = []
        files = [file for path in self.paths for file in find_files(path, unlisted.append)]
        costs = {file: _size(file) + _OPEN_COST for file in files + [error.filename for error in unlisted]}
        groups: list[list[str]] = [[]]
        filled = 0
        # The largest go first, so that the job does not end on one long task.
        for file in sorted(costs, key=costs.__getitem__, reverse=True):
            if groups[-1] and filled + costs[file] > self.partition_bytes:
                groups.append([])
                filled = 0
            groups[-1].append(file)
            filled += costs[file]
        return [InputPartition(group) for group in groups]

    def read(self, partition: InputPartition) -> Iterator[tuple[Any, ...]]:
        for file in partition.value:
            yield _unicode(file), *_result(file, self.conversion)


def _size(file: str) -> int:
    try:
        return os.path.getsize(file)
    except OSError:
        # Reading it reports the error.
        return 0
