"""Reads lines of s, t, a word of bits and the levels of the cells, and prints what Scheme makes of each."""

import json
import sys

import lrmhost

for line in sys.stdin:
    s, t, bits, levels = json.loads(line)
    scheme = lrmhost.Scheme(s, t, len(levels))
    state = scheme.state(levels)
    cells = range(scheme.n)
    pushed = [scheme.apply(state, scheme.move(cell)) or state for cell in cells]
    try:
        realizable = bool(scheme.levels(bits))
    except ValueError:
        realizable = False
    print(json.dumps([
        scheme.pairs,
        state,
        scheme.levels(state),
        scheme.permutations(state),
        [scheme.neighbours(cell) for cell in cells],
        [[scheme.above(state, a, b) for b in cells] for a in cells],
        pushed,
        [scheme.move_between(state, after) for after in [*pushed, bits]],
        realizable,
    ], separators=(",", ":")))
