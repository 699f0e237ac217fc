import pytest
from pipeline_files import CUT_SHORT, LOCKED, PASSWORD, PDF, REVIEW, REVIEW_MARKDOWN, SAMPLE

import fibula
from fibula.langchain import FibulaLoader


def sections(tmp_path, content):
    (tmp_path / "a.doc").write_text(content)
    return FibulaLoader(tmp_path, mode="sections").load()


def test_a_file_is_one_document_with_flat_metadata():
    [document] = FibulaLoader(SAMPLE).load()
    assert document.page_content == fibula.read(SAMPLE).to_markdown()
    expected = {"source": str(SAMPLE), "format": "word97", "title": "Field notes on brooches", "custom.Trench": "North"}
    assert expected.items() <= document.metadata.items()
    assert all(isinstance(value, (str, int, float)) for value in document.metadata.values())


def test_a_section_has_its_headings_and_its_own_notes():
    first, second, third = FibulaLoader(SAMPLE, mode="sections").load()
    assert first.page_content.endswith("![](image1.png)\n\n[^1]: The Latin plural is fibulae.\n")
    assert second.page_content.startswith("## Recording a find\n\n1. Photograph")
    assert third.page_content.endswith("the pin.[^i]\n\n[^i]: Most pins are broken.\n")
    assert third.metadata["heading_path"] == "Field notes on brooches > Finds"
    assert (third.metadata["heading"], third.metadata["heading_level"]) == ("Finds", 2)


def test_text_before_the_first_heading_and_footers_are_sections_with_no_heading(tmp_path):
    found = sections(tmp_path, r"{\rtf1{\footer Draft\par}# a\par ---\par\pard\outlinelevel0 B\par\pard c\par}")
    assert [(it.metadata.get("heading"), it.page_content) for it in found] == [
        (None, "\\# a\n\n\\---\n"),
        ("B", "# B\n\nc\n"),
        (None, "Draft\n"),
    ]


def test_a_heading_in_the_metadata_has_no_markup(tmp_path):
    [section] = sections(tmp_path, '<html><h1><i>A</i> <a href="https://example.org">[b]</a> 2*3 * &lt;c></h1></html>')
    assert section.metadata["heading"] == "A [b] 2*3 * <c>"


def test_a_file_is_read_only_when_it_is_reached(tmp_path, caplog):
    (tmp_path / "bad.doc").write_bytes(PDF)
    documents = FibulaLoader([REVIEW, tmp_path / "bad.doc"]).lazy_load()
    assert next(documents).page_content == REVIEW_MARKDOWN
    with pytest.raises(fibula.NotWordError):
        next(documents)
    assert "bad.doc" in caplog.text


@pytest.mark.parametrize("pattern", ["", "**", "**/*.doc"])
def test_folders_and_globs_give_each_file_once_and_a_bad_one_can_be_skipped(tmp_path, caplog, pattern):
    (tmp_path / "in").mkdir()
    for name, content in {"bad.doc": PDF, "in/cut.doc": CUT_SHORT, "in/~$cut.doc": b"lock"}.items():
        (tmp_path / name).write_bytes(content)
    [document] = FibulaLoader(tmp_path / pattern, silent_errors=True).load()
    assert document.metadata["warnings"] == str(fibula.read(CUT_SHORT).warnings[0])
    [message] = caplog.messages
    assert "bad.doc" in message


def test_options_reach_the_reader_and_the_writer():
    [document] = FibulaLoader(LOCKED, password=PASSWORD, changes="reject", hidden=True, comments=True).load()
    assert all(words in document.page_content for words in ["ten pounds", "not under", "Which year?"])


@pytest.mark.parametrize("option", ["mode", "changes", "codepage"])
def test_a_wrong_option_is_refused_at_once(option):
    with pytest.raises(ValueError, match="nonsense"):
        FibulaLoader(SAMPLE, **{option: "nonsense"})
