import os
import sys

import pytest
from pipeline_files import CUT_SHORT, LOCKED, PASSWORD, PDF, REVIEW_MARKDOWN, SAMPLE
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

import fibula
import fibula.spark


@pytest.fixture(scope="module")
def spark():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        settings = {"spark.driver.host": "127.0.0.1", "spark.ui.enabled": "false"}
        with SparkSession.builder.master("local[2]").config(map=settings).getOrCreate() as session:
            fibula.spark.register(session)
            yield session


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").mkdir()
    files = {"a.doc": SAMPLE.read_bytes(), "in/locked.DOC": LOCKED.read_bytes(), "cut.doc": CUT_SHORT, "pdf.doc": PDF}
    for name, content in (files | {"~$a.doc": b"lock", "notes.txt": b"other"}).items():
        (tmp_path / name).write_bytes(content)
    return tmp_path


def by_name(frame):
    rows = frame.collect()
    named = {os.path.basename(row.path): row for row in rows}
    assert len(named) == len(rows)
    return named


def test_a_folder_gives_a_row_for_each_file_good_or_bad(spark, folder):
    rows = by_name(spark.read.format("fibula").load(str(folder)))
    errors = {name: row.error and row.error.kind for name, row in rows.items()}
    assert errors == {"a.doc": None, "cut.doc": None, "locked.DOC": "password-required", "pdf.doc": "not-word"}
    good = rows["a.doc"]
    assert (good.path, good.format, good.warnings) == (str(folder / "a.doc"), "word97", [])
    assert good.content == fibula.read(SAMPLE).to_markdown()
    assert {"author": "The fibula project", "custom.Trench": "North"}.items() <= good.metadata.items()
    [warning] = fibula.read(CUT_SHORT).warnings
    assert rows["cut.doc"].warnings == [(warning.kind, warning.place, warning.message)]


def test_globs_addresses_and_options_work_together(spark, folder):
    reader = spark.read.format("fibula").options(to="text", password=PASSWORD, changes="reject", hidden=True)
    rows = by_name(reader.load([str(folder / "**/*.DOC"), (folder / "cut.doc").as_uri(), str(folder / "cut.doc")]))
    assert rows.keys() == {"locked.DOC", "cut.doc"}
    assert rows["cut.doc"].content == "Half a page\n"
    assert rows["locked.DOC"].content.startswith("The fee is ten pounds.\nThe key is not under")


def test_a_large_file_has_a_partition_to_itself_and_small_ones_share(spark, tmp_path):
    for name, size in {"a": 10, "b": 100_000, "c": 10, "d": 10}.items():
        (tmp_path / f"{name}.doc").write_text(name * size)
    frame = spark.read.format("fibula").option("maxPartitionBytes", 60_000).load(str(tmp_path))
    rows = frame.selectExpr("left(content, 1)", "spark_partition_id()").collect()
    assert dict(rows) == {"b": 0, "a": 1, "c": 1, "d": 1}


def test_an_empty_folder_gives_no_rows(spark, tmp_path):
    assert spark.read.format("fibula").load(str(tmp_path)).collect() == []


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_a_broken_link_and_a_name_that_is_not_unicode_are_rows(spark, tmp_path):
    (tmp_path / "link.doc").symlink_to("gone")
    (tmp_path / os.fsdecode(b"\xff.doc")).write_text("Found")
    rows = by_name(spark.read.format("fibula").load(str(tmp_path)))
    assert rows["link.doc"].error.kind == "io"
    assert rows["\\udcff.doc"].content == "Found\n"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"path": "missing.doc"}, "No such file"),
        ({"path": "unknown:///a.doc"}, "binaryFile"),
        ({"path": str(SAMPLE), "hiden": True}, "unknown option: hiden"),
    ],
)
def test_a_mistake_in_the_query_fails_it(spark, options, message):
    with pytest.raises(PySparkException, match=message):
        spark.read.format("fibula").options(**options).load().collect()


def test_the_column_function_gives_what_the_data_source_gives(spark, folder):
    files = spark.read.format("binaryFile").option("recursiveFileLookup", True).load(str(folder))
    converted = files.select("path", fibula.spark.convert("content", password=PASSWORD).alias("doc"))
    rows = by_name(converted.select("path", "doc.*"))
    assert rows["locked.DOC"].content == REVIEW_MARKDOWN
    expected = by_name(spark.read.format("fibula").option("password", PASSWORD).load(str(folder)))
    assert [rows[name][1:] for name in expected] == [row[1:] for row in expected.values()]


def test_null_stays_null(spark):
    assert spark.sql("select cast(null as binary) as bytes").select(fibula.spark.convert("bytes")).first() == (None,)
