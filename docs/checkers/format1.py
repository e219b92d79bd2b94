"""Checks a code file of format 1, word by word.

Usage: python3 format1.py FILE
"""
import hashlib
import io
import json
import sys

import zstandard

data = open(sys.argv[1], "rb").read()
assert hashlib.sha256(data[:-32]).digest() == data[-32:]
magic, header, body = data[:-32].split(b"\n", 2)
assert magic == b"lrmcode 1"
header = json.loads(header)
n, w, first = header["n"], header["w"], header["first"]
ones = [j for j in range(n) if first[j] == "1"]
assert len(first) == n and len(ones) == w

steps = zstandard.ZstdDecompressor().stream_reader(io.BytesIO(body), read_across_frames=True).read()
width = 1 if w <= 256 else 2
start = word = sum(1 << j for j in ones)
seen, k = {word}, 0
for i in range(0, len(steps), width):
    k = (k + int.from_bytes(steps[i:i + width], "little")) % w
    j, ones[k] = ones[k], (ones[k] + 1) % n
    assert not word >> ones[k] & 1, "illegal move"
    word ^= 1 << j | 1 << ones[k]
    assert word not in seen, "repeated word"
    seen.add(word)
assert len(seen) == int(header["size"])
closes = any(word ^ (1 << j | 1 << (j + 1) % n) == start for j in ones)
print(len(seen), "words,", "cyclic" if closes else "open")
