"""Checks a code file of format 2 by the five steps of laps.md. It keeps every lap.

Usage: python3 format2.py FILE
"""
import hashlib
import io
import json
import sys

import zstandard

data = open(sys.argv[1], "rb").read()
assert hashlib.sha256(data[:-32]).digest() == data[-32:]
magic, header, packed = data[:-32].split(b"\n", 2)
assert magic == b"lrmcode 2"
header = json.loads(header)
n, w = header["n"], header["w"]
count, way = (w, 1) if 2 * w <= n else (n - w, -1)
body = iter(zstandard.ZstdDecompressor().stream_reader(io.BytesIO(packed), read_across_frames=True).read())


def number(byte: int) -> int:
    return byte if byte < 128 else byte - 128 + 128 * number(next(body))


def word(byte: int) -> list[int]:
    marks = [number(byte)]
    while len(marks) < count:
        marks.append(marks[-1] + 1 + number(next(body)))
    assert marks[-1] < n
    return marks


def turned(marks: list[int], k: int) -> tuple[int, ...]:
    return tuple(sorted((j + k) % n for j in marks))


def leads(a: tuple[int, ...], b: tuple[int, ...]) -> bool:
    return any(set(a) - set(b) == {j} and set(b) - set(a) == {(j + way) % n} for j in a)


pieces = []
while kind := next(body):
    assert kind in (1, 2)
    pieces.append((kind, word(next(body)) if kind == 1 else [number(next(body)) for _ in range(4)]))

laps, necklaces = [], set()
for byte in body:
    marks, k = word(byte), 0
    laps.append([marks[:]])
    while (step := next(body)) != 255:
        k = (k + step) % count
        assert (marks[k] + way) % n not in marks, "illegal move"
        marks[k] = (marks[k] + way) % n
        laps[-1].append(marks[:])
    for marks in laps[-1]:
        views = {turned(marks, -j) for j in marks}
        assert len(views) == count, "periodic word on a lap"
        assert min(views) not in necklaces, "repeated necklace"
        necklaces.add(min(views))

spans, singles, ends = [], set(), []
for kind, piece in pieces:
    if kind == 1:
        assert tuple(piece) not in singles, "repeated single word"
        assert min(turned(piece, -j) for j in piece) not in necklaces, "single word on a lap"
        singles.add(tuple(piece))
        ends.append((tuple(piece), tuple(piece)))
    else:
        lap, rotation, start, more = piece
        assert rotation < n
        spans.append((lap, rotation, start, start + more))
        ends.append((turned(laps[lap][start], rotation), turned(laps[lap][start + more], rotation)))
spans.sort()
assert all(a[:2] != b[:2] or a[3] < b[2] for a, b in zip(spans, spans[1:])), "spans overlap"
assert all(leads(a[1], b[0]) for a, b in zip(ends, ends[1:])), "bad joint"
size = len(singles) + sum(to - start + 1 for _, _, start, to in spans)
assert size == int(header["size"])
print(size, "words,", "cyclic" if leads(ends[-1][1], ends[0][0]) else "open")
