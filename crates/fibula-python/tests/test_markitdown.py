import io

import pytest
from markitdown import FileConversionException, MarkItDown, UnsupportedFormatException
from pipeline_files import CUT_SHORT, LOCKED, PASSWORD, REVIEW_MARKDOWN, SAMPLE

import fibula


@pytest.fixture(scope="module")
def markitdown():
    return MarkItDown(enable_plugins=True)


def test_the_entry_point_adds_a_format_that_markitdown_lacks(markitdown):
    with pytest.raises(UnsupportedFormatException):
        MarkItDown().convert(SAMPLE)
    result = markitdown.convert(SAMPLE)
    assert result.markdown == fibula.read(SAMPLE).to_markdown()
    assert result.title == "Field notes on brooches"


def test_a_stream_with_no_name_is_known_by_its_content(markitdown):
    assert markitdown.convert(io.BytesIO(SAMPLE.read_bytes())).markdown.startswith("# Field notes on brooches\n")


def test_a_template_is_read_and_a_graphviz_file_is_left_alone(markitdown, tmp_path):
    (tmp_path / "a.DOT").write_bytes(SAMPLE.read_bytes())
    (tmp_path / "b.dot").write_bytes(b"digraph {\n  a -> b [label=<x>]\n}\n")
    assert markitdown.convert(tmp_path / "a.DOT").title == "Field notes on brooches"
    assert markitdown.convert(tmp_path / "b.dot").markdown == "digraph {\n  a -> b [label=<x>]\n}\n"


def test_an_encrypted_file_needs_its_password(markitdown):
    with pytest.raises(FileConversionException, match="password"):
        markitdown.convert(LOCKED)
    assert markitdown.convert(LOCKED, fibula_password=PASSWORD).markdown == REVIEW_MARKDOWN


def test_warnings_are_logged_with_the_name_of_the_file(markitdown, tmp_path, caplog):
    (tmp_path / "cut.doc").write_bytes(CUT_SHORT)
    assert markitdown.convert(tmp_path / "cut.doc").markdown == "Half a **page**\n"
    assert caplog.messages == [f"cut.doc: {fibula.read(CUT_SHORT).warnings[0]}"]
