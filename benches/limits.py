"""Runs fibula under a 1 GB memory cap on files that are made to go past its default limits. It needs Linux.

`limits.py PROGRAM` prints how each conversion ended and its processor time. The exit status is 1 if one crashed.
"""

from __future__ import annotations

import io
import json
import resource
import struct
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import samples
from growth import OUTPUTS

MEMORY_CAP = 10**9


def docx(body: bytes, picture: bytes = b"") -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", b"<document><body>" + body + b"</body></document>")
        archive.writestr("word/_rels/document.xml.rels", "<R><R Id='p' Type='image' Target='picture'/></R>")
        archive.writestr("word/picture", picture)
    return file.getvalue()


def hostile_files() -> dict[str, bytes]:
    shape = b"<p><r><pict><shape style='width:9pt;height:9pt'><imagedata id='p'/></shape></pict></r></p>"
    png = b"\x89PNG\r\n\x1a\n" + bytes(1 << 20)
    run_length_bitmap = struct.pack("<IiiHHII16x", 40, 60_000, 60_000, 1, 8, 1, 2) + bytes(1024) + b"\0\1"
    long_link = r'{\field{\*\fldinst HYPERLINK "https://example.com/' + "a" * 100_000 + r'"}{\fldrslt '
    return {
        "nested tables": samples.rtf(r"\intbl\itap100000 x\nestcell"),
        "nested fields": samples.pieced(b"\x13" * 100_000 + b"\x15" * 100_000 + b"\r", [0], 200_001),
        "nested groups": samples.rtf("{" * 100_000),
        "inflated part": docx(b" " * (300 << 20)),
        "empty elements": docx(b"<a/>" * 4_000_000),
        "pieces at the same bytes": samples.pieced(b"x" * (1 << 20), [0] * 2000, 1 << 20),
        "pieces at the same marks": samples.pieced(b"\r" * 10_000, [0] * 1600, 10_000),
        "shapes at one picture": docx(shape * 5000, png),
        "picture dimensions": samples.rtf(r"{\pict\dibitmap0 " + run_length_bitmap.hex() + "}"),
        "one long link in many paragraphs": samples.rtf(long_link + r"x\par " * 20_000 + "}}"),
    }


def convert(program: str, file: Path, output: str) -> str:
    report = file.with_name("report")
    command = [program, "convert", str(file), "-o", str(file.with_name(f"out.{output}")), "--report", str(report)]
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    ran = subprocess.run(["prlimit", f"--as={MEMORY_CAP}", "--core=0", *command], capture_output=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    if ran.returncode not in (0, 1):
        return "crash"
    line = json.loads(report.read_text())
    ending = line["error"]["kind"] if ran.returncode else "warning" if line["warnings"] else "ok"
    return f"{ending} {seconds:.2f} s"


def main(program: str) -> int:
    print("| File | " + " | ".join(OUTPUTS) + " |\n" + "|---" * (len(OUTPUTS) + 1) + "|")
    crashed = False
    with tempfile.TemporaryDirectory() as folder:
        for name, data in {"file size": b"", **hostile_files()}.items():
            file = Path(folder, "hostile.doc")
            with file.open("wb") as opened:
                opened.write(data)
                opened.truncate(len(data) or 2 << 30)
            cells = [convert(program, file, output) for output in OUTPUTS]
            crashed |= "crash" in cells
            print(f"| {name} | " + " | ".join(cells) + " |", flush=True)
    return crashed


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
