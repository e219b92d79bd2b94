"""Checks a code file of format 3, by playing it on charge levels.

Usage: python3 format3.py FILE
"""
import graphlib
import hashlib
import io
import json
import sys

import zstandard

data = open(sys.argv[1], "rb").read()
assert hashlib.sha256(data[:-32]).digest() == data[-32:]
magic, header, body = data[:-32].split(b"\n", 2)
assert magic == b"lrmcode 3"
header = json.loads(header)
n, s, t = header["n"], header["s"], header["t"]

pairs = []
for a in range(n):
    for d in range(1, t - a % s):
        b = (a + d) % n
        if b > a or n - d >= t - b % s or (s, t) == (1, 2):
            pairs.append((a, b))
order = graphlib.TopologicalSorter()
for (a, b), bit in zip(pairs, header["first"], strict=True):
    order.add(*((a, b) if bit == "1" else (b, a)))
level = {cell: k for k, cell in enumerate(order.static_order())}  # fails if no levels give the state


def read(level: dict[int, int]) -> bytes:
    return bytes(level[a] > level[b] for a, b in pairs)


def push(level: dict[int, int], cell: int) -> dict[int, int]:
    return level | {cell: max(level.values()) + 1}


steps = zstandard.ZstdDecompressor().stream_reader(io.BytesIO(body), read_across_frames=True).read()
width = 1 if n <= 256 else 2
start = read(level)
seen = {start}
for i in range(0, len(steps), width):
    level = push(level, (int.from_bytes(steps[i:i + width], "little") + 1) % n)
    assert read(level) not in seen, "repeated state"
    seen.add(read(level))
assert len(seen) == int(header["size"])
closes = len(seen) > 1 and any(read(push(level, cell)) == start for cell in range(n))
print(len(seen), "states,", "cyclic" if closes else "open")
