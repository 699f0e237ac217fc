"""Documents of any size that consist of one thing, as RTF or, where RTF cannot say it, as .doc."""

from __future__ import annotations

import random
import struct
from collections.abc import Callable, Sequence

SENTENCE = "The quick brown fox jumps over the lazy dog, and then it rests in the shade."
LIST_TABLE = (
    r"{\*\listtable{\list\listtemplateid1{\listlevel\levelnfc0\levelstartat1{\leveltext\'02\'00.;}"
    r"{\levelnumbers\'01;}}\listid1}}{\*\listoverridetable{\listoverride\listid1\listoverridecount0\ls1}}"
)


def rtf(body: str) -> bytes:
    return (r"{\rtf1\ansi" + LIST_TABLE + body + r"\pard End\par}").encode()


def paragraph(n: int) -> str:
    return rf"\pard {SENTENCE} {{\b {n}}} {SENTENCE}\par "


def row(n: int) -> str:
    return rf"\trowd\cellx2000\cellx4000\cellx9000\pard\intbl {n}\cell Item\cell {SENTENCE}\cell\row "


def picture(n: int) -> str:
    data = b"\x89PNG\r\n\x1a\n" + random.Random(n).randbytes(500_000)
    return rf"\pard {{\pict\pngblip\picw100\pich100 {data.hex()}}}{SENTENCE}\par "


def bookmark(n: int) -> str:
    return rf"{{\*\bkmkstart b{n}}}word{{\*\bkmkend b{n}}} "


def field(n: int) -> str:
    return rf'{{\field{{\*\fldinst HYPERLINK "https://example.com/{n}"}}{{\fldrslt link}}}} '


def note(n: int) -> str:
    return rf"word{{\chftn}}{{\footnote\pard{{\chftn}} Note {n}}} "


def repeated(part: Callable[[int], str], between: str = "") -> Callable[[int], bytes]:
    return lambda count: rtf(between.join(map(part, range(count))) + between)


def compound_file(streams: dict[str, bytes]) -> bytes:
    """A version 4 container (MS-CFB) of up to 400 MB, with every stream padded to whole sectors."""
    sector, free, end_of_chain, fat_sector = 4096, 0xFFFFFFFF, 0xFFFFFFFE, 0xFFFFFFFD
    fat: list[int] = []
    body = bytearray()

    def store(data: bytes) -> tuple[int, int]:
        start, count = len(fat), -(-len(data) // sector)
        fat.extend([*range(start + 1, start + count), end_of_chain])
        body.extend(data.ljust(count * sector, b"\0"))
        return start, count * sector

    def entry(name: str, kind: int, right: int, child: int, place: tuple[int, int]) -> bytes:
        encoded = name.encode("utf-16le")
        return struct.pack("<64sHBB3I36xIQ", encoded, len(encoded) + 2, kind, 1, free, right, child, *place)

    directory = entry("Root Entry", 5, free, 1, (end_of_chain, 0))
    for index, (name, data) in enumerate(streams.items(), 1):
        directory += entry(name, 2, index + 1 if index < len(streams) else free, free, store(data))
    directory_start, _ = store(directory)
    fat_places = range(len(fat), len(fat) + len(fat) // (sector // 4 - 1) + 1)
    fat.extend([fat_sector] * len(fat_places))
    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack("<16x5H6x", 0x3E, 4, 0xFFFE, 12, 6)
    header += longs([1, len(fat_places), directory_start, 0, sector, end_of_chain, 0, end_of_chain, 0, *fat_places])
    table = longs(fat).ljust(len(fat_places) * sector, b"\xff")
    return header.ljust(512, b"\xff").ljust(sector, b"\0") + body + table


def longs(values: Sequence[int]) -> bytes:
    return struct.pack(f"<{len(values)}I", *values)


def pieced(text: bytes, starts: Sequence[int], length: int) -> bytes:
    """A Word 97 file without formatting, whose pieces are `length` characters from each of `starts` in `text`."""
    text_at, page_size, compressed = 1536, 512, 1 << 30
    plcf_bte_chpx, plcf_bte_papx, clx, pair_count = 12, 13, 33, 93
    main = bytes(text_at) + text.ljust(-(-len(text) // page_size) * page_size, b"\0")
    bounds = [text_at, text_at + len(text)]
    bin_table = longs([*bounds, len(main) // page_size])
    main += longs(bounds).ljust(page_size - 1, b"\0") + b"\1"
    pieces = longs(range(0, (len(starts) + 1) * length, length))
    pieces += b"".join(struct.pack("<HIH", 0, 2 * (text_at + start) | compressed, 0) for start in starts)
    piece_table = b"\2" + longs([len(pieces)]) + pieces
    pairs = {plcf_bte_chpx: (0, len(bin_table)), plcf_bte_papx: (0, len(bin_table))}
    pairs[clx] = (len(bin_table), len(piece_table))
    fib = struct.pack("<HH28xH28xHI8xI72xH", 0xA5EC, 0xC1, 14, 22, len(main), len(starts) * length, pair_count)
    fib += b"".join(longs(pairs.get(index, (0, 0))) for index in range(pair_count))
    return compound_file({"0Table": bin_table + piece_table, "WordDocument": fib + main[len(fib) :]})


def pieces(count: int) -> bytes:
    """Ten pieces to a paragraph, stored last first as a fast save may leave them."""
    words = b"".join(b"%07d%s" % (n, b" " if n % 10 else b"\r") for n in range(count))
    return pieced(words, range(8 * (count - 1), -1, -8), 8)


SAMPLES: dict[str, Callable[[int], bytes]] = {
    "paragraphs": repeated(paragraph),
    "rows": repeated(row),
    "list items": repeated(lambda n: rf"\pard\ls1\ilvl0 Item {n}\par "),
    "pieces": pieces,
    "bookmarks": repeated(bookmark, r"\par "),
    "fields": repeated(field, r"\par "),
    "notes": repeated(note, r"\par "),
    "replacements": repeated(lambda _: r"the f{\b o}x ", r"\par "),
    "bookmarks in one paragraph": repeated(bookmark),
    "fields in one paragraph": repeated(field),
    "notes in one paragraph": repeated(note),
    "replacements in one paragraph": repeated(lambda _: r"the f{\b o}x "),
}
