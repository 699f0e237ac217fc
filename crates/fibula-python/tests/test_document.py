"""Reading, converting, editing and saving."""

import io
import json
import os
import pickle
import stat
import sys
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import pytest

import fibula

FIXTURES = Path(__file__).parents[2] / "fibula" / "tests" / "fixtures"
SAMPLE = FIXTURES / "sample.doc"
REVIEW = FIXTURES / "review.doc"


def from_markdown(text):
    return fibula.read(text.encode(), markdown=True)


@pytest.mark.parametrize("wrap", [bytes, bytearray, memoryview, io.BytesIO])
def test_bytes_and_files_read_as_the_path_does(wrap):
    text = fibula.read(wrap(SAMPLE.read_bytes())).to_markdown()
    assert text.startswith("# Field notes on brooches\n")
    assert text == fibula.read(str(SAMPLE)).to_markdown()


def test_a_file_that_gives_little_at_a_time_is_read_whole():
    class Trickle(io.BytesIO):
        def read(self, size):
            return super().read(min(size, 100))

    assert fibula.read(Trickle(SAMPLE.read_bytes())).to_json() == fibula.read(SAMPLE).to_json()


def test_wrong_arguments_raise_what_python_would(tmp_path):
    with pytest.raises(FileNotFoundError):
        fibula.read(tmp_path / "absent.doc")
    with pytest.raises(TypeError, match="not int"):
        fibula.read(3)
    with pytest.raises(TypeError, match="'rb'"):
        fibula.read(io.StringIO("text"))
    with pytest.raises(ValueError, match="unknown code page"):
        fibula.read(SAMPLE, codepage="runes")
    with pytest.raises(ValueError, match="not 'merge'"):
        fibula.read(SAMPLE).to_text(changes="merge")
    with pytest.raises(ValueError, match="not 'files'"):
        fibula.read(SAMPLE).to_markdown(media="files")


def test_a_code_page_decodes_plain_text():
    assert fibula.read("Привет, мир\n".encode("cp866"), codepage=866).to_text() == "Привет, мир\n"


def test_embedded_documents_are_included_on_request():
    inner = fibula.read(fibula.read(FIXTURES / "attachment.doc").extract()["object1.doc"]).to_text()
    assert inner not in fibula.read(FIXTURES / "attachment.doc").to_text()
    assert inner in fibula.read(FIXTURES / "attachment.doc", embedded=1).to_text()


def test_errors_have_their_class_and_kind_also_after_pickling():
    locked = fibula.read(SAMPLE).to_doc(password="pin")
    small = fibula.Limits(file_size=100)
    for attempt, expected, kind in [
        (lambda: fibula.read(b""), fibula.NotWordError, "not-word"),
        (lambda: fibula.read(locked), fibula.PasswordError, "password-required"),
        (lambda: fibula.read(locked, "needle"), fibula.PasswordError, "wrong-password"),
        (lambda: fibula.read(SAMPLE.read_bytes()[:520]), fibula.DamagedError, "damaged"),
        (lambda: fibula.read(SAMPLE, limits=small), fibula.LimitError, "limit"),
        (lambda: fibula.read(io.BytesIO(locked), limits=small), fibula.LimitError, "limit"),
    ]:
        with pytest.raises(fibula.Error) as raised:
            attempt()
        copy = pickle.loads(pickle.dumps(raised.value))
        assert (type(copy), copy.kind, str(copy)) == (expected, kind, str(raised.value))


def test_a_password_stays_until_it_is_removed():
    document = fibula.read(fibula.read(REVIEW).to_doc(password="pin"), "pin")
    assert fibula.info(document.to_doc())["security"]["encryption"]
    assert "twelve pounds" in fibula.read(document.to_doc(password="")).to_text()


def test_metadata_has_every_key():
    document = fibula.read(SAMPLE)
    assert document.format == "word97"
    assert document.metadata == {
        **dict.fromkeys(["subject", "keywords", "description", "company"]),
        **dict.fromkeys(["last_modified_by", "application", "modified", "pages"]),
        "title": "Field notes on brooches",
        "author": "The fibula project",
        "created": "2020-02-03T04:05:06",
        "custom": {"Trench": "North"},
    }


def test_pictures_have_their_data_and_size():
    [picture] = fibula.read(SAMPLE).pictures
    assert (picture.name, picture.media_type, picture.size) == ("image1.png", "image/png", (144.0, 72.0))
    assert picture.data.startswith(b"\x89PNG")


def test_tables_are_rectangles_and_a_nested_one_follows_its_holder():
    assert fibula.read(FIXTURES / "tables.doc").tables == [
        [["Wide", "", "Tall"], ["Left", "Middle", ""]],
        [["Outer", "After"]],
        [["Inner one", "Inner two"]],
    ]


@pytest.mark.parametrize("method", ["to_text", "to_markdown", "to_html"])
def test_page_outputs_take_their_options(method):
    convert = getattr(fibula.read(REVIEW), method)
    assert "twelve" in convert() and "twelve" not in convert(changes="reject")
    assert "not " not in convert().split("The key")[1] and "not " in convert(hidden=True).split("The key")[1]
    assert "Which year?" not in convert() and "Which year?" in convert(comments=True)


def test_pictures_are_named_or_embedded():
    document = fibula.read(SAMPLE)
    assert "(image1.png" in document.to_markdown() and "(data:image/png" in document.to_markdown(media="embed")
    assert '"data:image/png' in document.to_html() and '"image1.png"' in document.to_html(media="names")


def test_json_and_docx_hold_the_document():
    document = fibula.read(SAMPLE)
    assert json.loads(document.to_json())["metadata"]["title"] == "Field notes on brooches"
    assert b"Bronze" in zipfile.ZipFile(io.BytesIO(document.to_docx())).read("word/document.xml")


def test_info_reports_what_the_page_does_not_show():
    assert fibula.info(REVIEW)["hidden_text"] == ["not "]


def test_markdown_takes_pictures_from_its_folder_and_warns_of_the_rest(tmp_path):
    (tmp_path / "pin.png").write_bytes(fibula.read(SAMPLE).pictures[0].data)
    (tmp_path / "notes.md").write_text("![A pin](pin.png) ![Lost](lost.png)")
    document = fibula.read(tmp_path / "notes.md")
    assert [picture.alt_text for picture in document.pictures] == ["A pin"]
    [warning] = document.warnings
    assert warning.place == "picture lost.png"
    assert str(warning) == f"picture lost.png: {warning.message}"


def test_what_a_conversion_loses_joins_the_warnings_once():
    document = fibula.read(b'<html><body><p><a name="' + b"a" * 300 + b'">Pin</a></p></body></html>')
    assert document.warnings == []
    document.to_doc()
    document.to_doc()
    assert [(warning.kind, warning.place) for warning in document.warnings] == [("not-converted", "bookmarks")]


def test_edits_reach_the_saved_file(tmp_path):
    document = fibula.read(REVIEW)
    document.reject_changes()
    assert document.replace("May", "June") == 1
    document.save(tmp_path / "out.doc")
    text = fibula.read(tmp_path / "out.doc").to_text(changes="keep")
    assert "The fee is ten pounds." in text and "due in June." in text


def test_accepting_and_scrubbing_remove_history():
    document = fibula.read(REVIEW)
    document.accept_changes()
    assert "The fee is twelve pounds." in document.to_text(changes="reject")
    assert "Checker" in document.to_json()
    assert document.scrub().unexamined_objects == []
    assert "Checker" not in document.to_json()


def test_fill_takes_pythons_values():
    document = from_markdown("{{to.name}} {{paid}}{{note}} {{due}}\n\n|Price|\n|-|\n|{{items.price}}|\n")
    items = ({"price": Decimal("12.50")}, {"price": 3})
    report = document.fill({"to": {"name": "Ada"}, "paid": True, "note": None, "items": items, "spare": 1})
    assert document.to_text() == "Ada true {{due}}\nPrice\n12.50\n3\n"
    assert (report.missing, report.unused) == (["due"], ["spare"])


def test_fill_refuses_bytes_and_data_that_holds_itself():
    loop = {}
    loop["self"] = loop
    with pytest.raises(ValueError, match="nest"):
        fibula.read(SAMPLE).fill(loop)
    with pytest.raises(TypeError, match="decode"):
        fibula.read(SAMPLE).fill({"name": b"Ada"})


def test_save_puts_pictures_beside_the_page(tmp_path):
    fibula.read(SAMPLE).save(tmp_path / "new" / "notes.MD", media="files")
    assert "(notes_files/image1.png" in (tmp_path / "new" / "notes.MD").read_text("utf-8")
    assert (tmp_path / "new" / "notes_files" / "image1.png").read_bytes().startswith(b"\x89PNG")


def test_save_refuses_what_the_format_cannot_do(tmp_path):
    with pytest.raises(ValueError, match="extension"):
        fibula.read(SAMPLE).save(tmp_path / "out.pdf")
    with pytest.raises(ValueError, match="password"):
        fibula.read(SAMPLE).save(tmp_path / "out.docx", password="pin")
    assert list(tmp_path.iterdir()) == []


def test_a_failed_save_leaves_the_original_whole(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError("no space left")

    path = tmp_path / "only.doc"
    path.write_bytes(b"original")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match="no space"):
        fibula.read(SAMPLE).save(path)
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == b"original"


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_save_follows_a_link_and_keeps_the_mode(tmp_path):
    (tmp_path / "real.txt").touch(0o600)
    (tmp_path / "link.txt").symlink_to("real.txt")
    from_markdown("Pin").save(tmp_path / "link.txt")
    assert (tmp_path / "real.txt").read_text() == "Pin\n"
    assert stat.S_IMODE((tmp_path / "real.txt").stat().st_mode) == 0o600


def test_threads_can_edit_and_convert_one_document():
    document = from_markdown(" ".join(f"[{number}]" for number in range(40)))

    def work(number):
        return document.replace(f"[{number}]", "x"), f"[{number}]" in document.to_text()

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(work, range(40))) == {(1, False)}


def test_other_threads_run_during_a_conversion():
    document = from_markdown("A pin.\n\n" * 5000)
    go, ran = threading.Event(), []
    other = threading.Thread(target=lambda: ran.append(go.wait()))
    interval = sys.getswitchinterval()
    # The interpreter then never takes the GIL from this thread, so only fibula can give it up.
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        assert any(document.to_text() and ran for _ in range(1000))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_a_full_disk_leaves_the_old_file_and_no_part_of_the_new_one(tmp_path):
    resource = pytest.importorskip("resource")
    document, target = fibula.read(SAMPLE), tmp_path / "old.doc"
    target.write_text("old")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, before[1]))
    try:
        with pytest.raises(OSError, match="too large"):
            document.save(target)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("old.doc", "old")]
