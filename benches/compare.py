"""Times fibula beside the other converters that are installed, on the .doc files of a folder."""

from __future__ import annotations

import argparse
import importlib
import importlib.util
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

# A job converts the files into a folder.
Job = Callable[[Sequence[Path], Path], None]
LIBREOFFICE_FILTERS = {"text": "txt:Text (encoded):UTF8", "docx": "docx"}
# LibreOffice stops without a word after a few hundred arguments.
LIBREOFFICE_BATCH = 200


def run(command: Sequence[str | Path]) -> None:
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)


def fibula_batch(program: str, output: str, jobs: int, files: Sequence[Path], out: Path) -> None:
    run([program, "convert", "--jobs", str(jobs), "--to", output, "--out-dir", out, *files])


def process_each(command: Sequence[str], files: Sequence[Path], out: Path) -> None:
    for index, file in enumerate(files):
        target = out / str(index)
        with target.open("wb") as stream:
            status = subprocess.run([*command, file], stdout=stream, stderr=subprocess.DEVNULL, check=False)
        if status.returncode != 0:
            target.unlink()


def call_each(convert: Callable[[str, Path], object], files: Sequence[Path], out: Path) -> None:
    for index, file in enumerate(files):
        try:
            convert(str(file), out / str(index))
        except Exception:  # noqa: BLE001, S112 - a failure shows in the count of outputs
            continue


def libreoffice(output: str, files: Sequence[Path], out: Path) -> None:
    with tempfile.TemporaryDirectory() as profile:
        command = ["soffice", f"-env:UserInstallation={Path(profile).as_uri()}", "--headless", "--convert-to"]
        for start in range(0, len(files), LIBREOFFICE_BATCH):
            run([*command, LIBREOFFICE_FILTERS[output], "--outdir", out, *files[start : start + LIBREOFFICE_BATCH]])


def module(name: str) -> Any:
    return importlib.import_module(name) if importlib.util.find_spec(name) else None


def contenders(program: str) -> Iterator[tuple[str, str, Job]]:
    """Each task, with the name of a converter and its job."""
    for output in ("text", "md", "docx"):
        yield output, "fibula", partial(fibula_batch, program, output, 1)
        yield output, "fibula, two threads", partial(fibula_batch, program, output, 2)
    if oxide := module("office_oxide"):
        read = oxide.Document.open
        yield "text", "office_oxide", partial(call_each, lambda i, o: o.write_text(read(i).plain_text(), "utf-8"))
        yield "md", "office_oxide", partial(call_each, lambda i, o: o.write_text(read(i).to_markdown(), "utf-8"))
        yield "docx", "office_oxide", partial(call_each, lambda i, o: read(i).save_as(f"{o}.docx"))
    if anydoc := module("anydoc"):
        yield "md", "anydoc", partial(call_each, lambda i, o: o.write_text(anydoc.to_markdown(i), "utf-8"))
    if shutil.which("soffice"):
        for output in LIBREOFFICE_FILTERS:
            yield output, "LibreOffice", partial(libreoffice, output)
    commands = {"fibula": [program], "antiword": ["antiword", "-m", "UTF-8.txt"], "catdoc": ["catdoc", "-dutf-8"]}
    for name, command in commands.items():
        if shutil.which(command[0]):
            yield "a process for each file", name, partial(process_each, command)


def measure(job: Job, files: Sequence[Path]) -> tuple[float, int]:
    """The seconds that the job takes, and how many outputs it makes."""
    with tempfile.TemporaryDirectory() as out:
        start = time.perf_counter()
        job(files, Path(out))
        return time.perf_counter() - start, len(list(Path(out).iterdir()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Outputs go to a temporary folder; see TMPDIR.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--bin", default="target/release/fibula", help="the fibula program")
    parser.add_argument("--rounds", type=int, default=5, help="the best counts; LibreOffice gets one")
    parser.add_argument("--skip", nargs="*", default=[], metavar="NAME", help="converters to leave out")
    arguments = parser.parse_args()
    files = sorted(arguments.folder.absolute().glob("*.[dD][oO][cC]"))
    if not files or not shutil.which(arguments.bin) or arguments.rounds < 1:
        parser.error("it needs a folder with .doc files, the fibula program and at least one round")
    print(f"{len(files)} files, {sum(file.stat().st_size for file in files) / 1e6:.0f} MB\n")
    print("| Task | Converter | Seconds | Outputs |\n|---|---|---|---|")
    for task, name, job in sorted(contenders(arguments.bin), key=lambda contender: contender[0], reverse=True):
        if name not in arguments.skip:
            rounds = 1 if name == "LibreOffice" else arguments.rounds
            seconds, outputs = min(measure(job, files) for _ in range(rounds))
            print(f"| {task} | {name} | {seconds:.3f} | {outputs} |", flush=True)


if __name__ == "__main__":
    main()
