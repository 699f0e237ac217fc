"""What is installed: the command, the types and the documentation."""

import importlib.metadata
import inspect
import os
import shutil
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import fibula

SAMPLE = Path(__file__).parents[2] / "fibula" / "tests" / "fixtures" / "sample.doc"
COMMAND = shutil.which("fibula", path=sysconfig.get_path("scripts"))


@pytest.mark.parametrize("output", ["text", "markdown", "html", "json"])
def test_the_command_gives_what_the_module_does(output):
    name = {"text": "txt", "markdown": "md"}.get(output, output)
    printed = subprocess.check_output([COMMAND, "convert", SAMPLE, "--to", name])
    assert printed.decode() == getattr(fibula.read(SAMPLE), f"to_{output}")()


def test_the_command_has_the_programs_exit_statuses(tmp_path):
    assert subprocess.call([COMMAND, tmp_path / "absent.doc"]) == 1
    assert subprocess.call([sys.executable, "-m", "fibula", "--no-such-option"]) == 2


@pytest.mark.skipif(sys.platform != "linux", reason="needs names that are not Unicode")
def test_names_need_not_be_utf8(tmp_path):
    path = tmp_path / os.fsdecode(b"caf\xe9.doc")
    shutil.copy(SAMPLE, path)
    assert subprocess.check_output([COMMAND, path]).decode() == fibula.read(path).to_text()
    fibula.read(path).save(path.with_suffix(".md"), media="files")
    [picture] = tmp_path.glob("*_files/image1.png")
    assert f"({picture.parent.name}/image1.png" in path.with_suffix(".md").read_text("utf-8")


@pytest.mark.skipif(os.name != "posix", reason="needs signals and named pipes")
def test_ctrl_c_ends_the_command(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    # In a background job the signal is ignored, which the command would inherit.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen([COMMAND, tmp_path / "pipe"])
    signal.signal(signal.SIGINT, previous)
    # Opening returns once the command has opened the other end.
    with open(tmp_path / "pipe", "wb"):
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT


def test_the_stubs_match_the_native_module(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy.stubtest", "fibula._fibula"], cwd=tmp_path, check=True)


def test_everything_public_has_a_docstring():
    public = [getattr(fibula, name) for name in fibula.__all__]
    for owner in (fibula.Document, fibula.Picture):
        public += [member for name, member in vars(owner).items() if not name.startswith("_")]
    assert [each for each in public if not inspect.getdoc(each)] == []


def test_nothing_is_required_without_an_extra():
    assert [each for each in importlib.metadata.requires("fibula") if "extra" not in each] == []
    assert fibula.__version__ == importlib.metadata.version("fibula")
