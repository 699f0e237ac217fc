"""Measures how the cost of fibula grows with its input. It needs Linux, GNU time and valgrind.

`growth.py PROGRAM` gives the instructions and peak memory at ten times the size, as multiples of those at the first.
`growth.py PROGRAM --large` gives the peak memory of turning files of 100 MB into text.
The exit status is 1 if a figure is past its bound.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import samples

OUTPUTS = ["txt", "md", "html", "json", "docx", "doc"]
MOST_GROWTH = 12
MOST_MEMORY_PER_BYTE = 3


def run(*command: str | Path) -> str:
    ran = subprocess.run(command, capture_output=True, text=True, check=False)
    if ran.returncode:
        sys.exit(ran.stderr)
    return ran.stderr


def peak_memory(*command: str | Path) -> int:
    return 1024 * int(run("time", "--format=%M", *command).split()[-1])


def instructions(*command: str | Path) -> int:
    report = run("valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null", *command)
    return int(re.findall(r"I\s+refs:\s+([\d,]+)", report)[0].replace(",", ""))


def as_doc(program: str, data: bytes, path: Path) -> Path:
    path.write_bytes(data)
    if data.startswith(b"{\\rtf"):
        run(program, "convert", path, "-o", path)
    return path


def growth(program: str, folder: Path, count: int, only: str) -> bool:
    print("| Ten times the | " + " | ".join(OUTPUTS) + " |\n" + "|---" * (len(OUTPUTS) + 1) + "|")
    worst = 0.0
    for name, make in samples.SAMPLES.items():
        if only not in name:
            continue
        files = [as_doc(program, make(size), folder / f"{size}.doc") for size in (count, 10 * count)]
        action = ["edit", "--replace", "fox", "wolf"] if name.startswith("replacements") else ["convert"]
        cells = []
        for output in OUTPUTS:
            small, large = ([program, *action, str(file), "-o", str(folder / f"out.{output}")] for file in files)
            ratios = [measure(*large) / measure(*small) for measure in (instructions, peak_memory)]
            worst = max(worst, *ratios)
            cells.append("{:.2f}, {:.2f}".format(*ratios))
        print(f"| {name} | " + " | ".join(cells) + " |", flush=True)
    return worst <= MOST_GROWTH


def large(program: str, folder: Path) -> bool:
    kinds = {
        "text and tables": (lambda n: samples.paragraph(n) if n % 40 < 30 else samples.row(n), 525_000),
        "pictures": (samples.picture, 200),
    }
    worst = 0.0
    for name, (part, count) in kinds.items():
        file = as_doc(program, samples.repeated(part)(count), folder / "large.doc")
        size, peak = file.stat().st_size, peak_memory(program, "convert", file, "-o", folder / "out.txt")
        worst = max(worst, peak / size)
        print(f"{name}: {size / 1e6:.1f} MB peaks at {peak / 1e6:.1f} MB, {peak / size:.2f} times its size", flush=True)
    return worst < MOST_MEMORY_PER_BYTE


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="a release build of fibula")
    parser.add_argument("--large", action="store_true", help="measure files of 100 MB instead")
    parser.add_argument("--count", type=int, default=1500, help="how many things the smaller file has")
    parser.add_argument("--only", default="", help="measure the samples with this in their name")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if arguments.large:
            return not large(arguments.program, Path(folder))
        return not growth(arguments.program, Path(folder), arguments.count, arguments.only)


if __name__ == "__main__":
    sys.exit(main())
