"""Tests of the SDK that need no gRPC: python3 -m unittest discover -s sdk/python"""

import array
import contextlib
import io
import itertools
import re
import struct
import threading
import unittest
from types import SimpleNamespace
from typing import Any, Generator, Iterator, List, Optional, Type

import lrmhost
from lrmhost._call import Call, turns
from lrmhost._claims import warn
from lrmhost._code import from_function
from lrmhost._family import NEXT, RANK, UNRANK, Family
from lrmhost._serve import _replies


def request_for(n: int, w: int, **fields: Any) -> Any:
    defaults = {"s": 0, "t": 0, "height": 0, "options": {}, "index": "", "limit": 0}
    return SimpleNamespace(n=n, w=w, **{**defaults, **fields})


def call(code: Type[lrmhost.Code], name: str, n: int = 5, w: int = 1, **fields: Any) -> List[Any]:
    return list(_replies(getattr(Family(code, {"name": "test"}, []), name), request_for(n, w, **fields)))


def failure(code: Type[lrmhost.Code], name: str = "Enumerate", **fields: Any) -> str:
    return str(call(code, name, **fields)[-1].get("failure", {}).get("message", ""))


def words_of(code: Type[lrmhost.Code], n: int, w: int) -> List[str]:
    start, *chunks = call(code, "Enumerate", n, w)
    words = [start["word"]]
    for chunk in chunks:
        for move, in struct.iter_unpack("<H", chunk["moves"]["packed"]):
            words.append(lrmhost.apply_move(words[-1], move))
    return words


def answers(code: Type[lrmhost.Code], n: int, w: int, question: int, items: List[str]) -> List[str]:
    replies = call(code, "Batch", n, w, question=question, items=items)
    return [item for reply in replies for item in reply.get("answers", {}).get("items", ["failed"])]


def listing(*words: str) -> Type[lrmhost.Code]:
    return from_function(lambda n, w: iter(words))


def lifting(*words: str) -> Type[lrmhost.Code]:
    class Path(lrmhost.Code):
        def setup(self) -> None:
            if self.w != words[0].count("1"):
                raise lrmhost.NotServed("another weight")

        def necklaces(self) -> Iterator[str]:
            yield from words

    return Path


class Walker(lrmhost.Code):
    def first(self) -> str:
        return "10000"

    def next(self, word: str) -> Optional[int]:
        return word.index("1")


def rule(move: Any) -> Type[lrmhost.Code]:
    return type("Rule", (Walker,), {"next": lambda self, word: move(word.index("1"))})


class Codes(unittest.TestCase):
    def test_a_path_lifts_to_all_the_words_of_5_2_and_their_mirrors(self) -> None:
        code = lifting("11000", "10100")
        for w in 2, 3:
            words = words_of(code, 5, w)
            everything = ["".join(bits) for bits in itertools.product("01", repeat=5) if bits.count("1") == w]
            self.assertCountEqual(words, everything)
            indices = [str(i) for i in range(10)]
            self.assertEqual(answers(code, 5, w, RANK, words), indices)
            self.assertEqual(answers(code, 5, w, UNRANK, indices), words)
            moves = map(int, answers(code, 5, w, NEXT, words))
            self.assertEqual(list(map(lrmhost.apply_move, words, moves)), words[1:] + words[:1])

    def test_a_closing_word_chooses_the_shift(self) -> None:
        self.assertEqual(words_of(lifting("11000", "10100", "01100"), 5, 2)[2], "01100")
        self.assertEqual(words_of(lifting("10100", "10010"), 5, 2)[1:3], ["10010", "01010"])

    def test_a_batch_answers_up_to_its_first_failure(self) -> None:
        code = listing("10000", "01000", "00100")
        self.assertEqual(answers(code, 5, 1, NEXT, ["01000", "10000", "00010", "10000"]), ["1", "0", "failed"])

    def test_a_generator_may_come_back_to_its_first_word(self) -> None:
        self.assertEqual(words_of(listing("10", "01", "10"), 2, 1), ["10", "01"])

    def test_a_claim_that_a_rule_sets_gets_a_warning(self) -> None:
        class Late(Walker):
            def first(self) -> str:
                self.single_track = True
                return super().first()

        warn.cache_clear()
        family = Family(Late, {"name": "test"}, [])
        request = request_for(5, 1)
        with contextlib.redirect_stderr(io.StringIO()) as shown:
            for _ in range(2):
                list(family.Efficiency(request))
        self.assertIn("self.single_track is set after setup()", shown.getvalue())

    def test_values_to_try_are_declared(self) -> None:
        family = Family(Walker, {}, [lrmhost.Option("gap", "1", "help", try_values=[2, "wide"])])
        self.assertEqual(next(family.Info(None))["info"]["options"][0]["try"], "2 wide")


class Causes(unittest.TestCase):
    def test_messages_give_the_likely_cause(self) -> None:
        for code, w, cause in [
            (rule(lambda at: at + 1), 1, "move 0 is legal, so is it off by one?"),
            (rule(lambda at: (at - 1) % 5), 1, "1s move to the right"),
            (rule(lambda at: at + 5), 1, "take it mod n"),
            (listing("10000", "01000", "00100", "00010", "00001", "10000", "01000"), 1, "a round too many"),
            (rule(lambda at: 1 // (at - 2) * 0 + at), 1, "), in next of 00100"),
            (listing("10000", "00100"), 1, "word 1, 00100, is not one move from 10000: a 1 goes from bit 0 to bit 2"),
            (listing("01000", "10000"), 1, "reverse each word"),
            (listing("10000", "0100"), 1, "it has 4 bits, not 5"),
            (listing("10000", "01000", "01000"), 1, "yielded twice"),
            (listing("100000"), 1, "has length 6"),
            (from_function(lambda n, w: None), 1, "is a `yield` missing?"),  # type: ignore
            (from_function(lambda n, w: ("10000" * (1 // i) for i in (1, 0))), 1, "after the word 10000"),
            (lifting("11000"), 2, "no move leads from there to a rotation"),
            (lifting("11000", "10100", "10010"), 2, "words 1 and 2 of the path lie in one necklace"),
        ]:
            with self.subTest(cause):
                self.assertIn(cause, failure(code, w=w))

    def test_a_crash_is_told_from_a_search_that_gives_up(self) -> None:
        class Search(Walker):
            error: Exception

            def build(self) -> None:
                raise self.error

        for Search.error, crash in (lrmhost.NotFound(), False), (RuntimeError(), False), (KeyError(), True):
            self.assertEqual(failure(Search).startswith("uncaught "), crash)

    def test_lemma_11_needs_its_conditions(self) -> None:
        self.assertIn("does not have full period", failure(lifting("1100", "1010"), n=4, w=2))

    def test_a_forgotten_return(self) -> None:
        class Never(Walker):
            def next(self, word: str) -> None:
                word.index("1")

        class Sometimes(Walker):
            cyclic = True

            def next(self, word: str) -> Optional[int]:  # type: ignore
                if not word.endswith("10"):
                    return word.index("1")

        class Meant(Sometimes):
            cyclic = False

        self.assertIn("word 0, 10000, which ends the code; is a `return` missing?", failure(Never))
        self.assertIn("word 3, 00010, which ends the code, though it is claimed to be cyclic", failure(Sometimes))
        self.assertEqual(len(words_of(Meant, 5, 1)), 4)


def warnings(code: Type[lrmhost.Code]) -> str:
    """Return what a Code writes to stderr, while it gives the five words of Walker."""
    warn.cache_clear()
    with contextlib.redirect_stderr(io.StringIO()) as stderr:
        assert len(words_of(code, 5, 1)) == 5
        assert "claims" in call(code, "Parameters")[0]
    return stderr.getvalue()


class Claims(unittest.TestCase):
    def test_a_misspelt_claim_gets_a_warning(self) -> None:
        class Cyclic(Walker):
            cylic = True

        class Track(Walker):
            def setup(self) -> None:
                self.isSingleTrack = True

        class Size(Walker):
            def build(self) -> None:
                self.szie = 5

        for code, claim in (Cyclic, "cyclic"), (Track, "single_track"), (Size, "size"):
            self.assertEqual(warnings(code).count(f"did you mean {claim}?"), 1)

    def test_a_claim_set_in_build_gets_a_warning(self) -> None:
        class Late(Walker):
            def build(self) -> None:
                self.cyclic = True

        self.assertIn("set it in setup()", warnings(Late))

    def test_attributes_of_the_authors_own_are_left_alone(self) -> None:
        class Own(Walker):
            def setup(self) -> None:
                self.cycle = True
                self.sizes = [5]
                self.side = 2

            def build(self) -> None:
                self.size = 5 if self.cycle else 4

            def words(self) -> List[str]:
                return []

        self.assertEqual(warnings(Own), "")
        self.assertEqual(call(Own, "Efficiency")[0]["efficiency"]["size"], "5")

    def test_the_optional_names_are_free_for_other_uses(self) -> None:
        class Helpers:
            def necklaces(self) -> str:
                return "10000"

        class Own(Walker, Helpers):
            scheme = "mine"  # type: ignore

            def search_seconds(self) -> None:  # type: ignore
                pass

            def first(self) -> str:
                if not hasattr(self, "words"):
                    self.words = {self.scheme: self.necklaces()}
                return self.words["mine"]

        self.assertEqual(warnings(Own), "")


class Schemes(unittest.TestCase):
    """lrmhost's own tests hold Scheme against the Go SDK."""

    def failure(self, code: Type[lrmhost.Code], name: str = "Enumerate", **fields: Any) -> str:
        return failure(code, name, s=3, t=3, n=3, w=0, **fields)

    def test_messages_give_the_likely_cause(self) -> None:
        def pushing(first: str, move: int) -> Type[lrmhost.Code]:
            return type("Rule", (lrmhost.Code,), {"first": lambda self: first, "next": lambda self, state: move})

        def states(*listed: str) -> Type[lrmhost.Code]:
            return from_function(lambda scheme: iter(listed), ["n,n"])

        for code, cause in [
            (pushing("101", 0), "unrealizable"),
            (pushing("1111", 0), "has 3 bits"),
            (pushing("111", 2), "from [1,2,3]: it pushes cell 0, which is already above"),
            (pushing("111", 3), "moves are 0 to 2"),
            (states("111", "111"), "the same state"),
            (states("100", "111"), "is the list reversed?"),
            (states("111", "000"), "[3,2,1], is not one move from [1,2,3]"),
        ]:
            with self.subTest(cause):
                self.assertIn(cause, self.failure(code))
        self.assertIn("unrealizable", self.failure(states("111"), "Next", word="010"))

    def test_cells_that_share_a_window_need_different_levels(self) -> None:
        scheme = lrmhost.Scheme(1, 2, 4)
        self.assertEqual(scheme.state([1, 0, 1, 0]), "1010")
        self.assertRaisesRegex(ValueError, "cells 3 and 0", scheme.state, [1, 0, 2, 1])


class Rows(unittest.TestCase):
    def test_rows_of_bits_are_words(self) -> None:
        for row in list, tuple, lambda bits: array.array("d", bits), lambda bits: [bit == 1 for bit in bits]:
            code = from_function(lambda n, w: map(row, [[1, 0, 0], [0, 1, 0]]))
            self.assertEqual(words_of(code, 3, 1), ["100", "010"])
            self.assertEqual(lrmhost.apply_move(row([0, 0, 1]), 2), "100")
            self.assertEqual(lrmhost.Scheme(3, 3, 3).permutations(row([0, 1, 1])), [[2, 1, 3]])
            self.assertEqual(lrmhost.Scheme(3, 3, 3).move_between(row([1, 1, 1]), row([0, 1, 1])), 0)

    def test_nothing_else_is(self) -> None:
        for value in [2, 0], [0.5, 0], [[1, 0]], {1, 0}, {1: 0, 0: 1}, 10, b"10":
            self.assertIn("must be a string or a list of 0s and 1s", failure(from_function(lambda n, w: [value]), n=2))


def states(scheme: lrmhost.Scheme) -> Iterator[str]:
    yield "1"


class Declarations(unittest.TestCase):
    def test_a_slip_gets_what_to_write(self) -> None:
        for code, declared, cure in [
            (Walker, {"schemes": [(2, 2)]}, 'write schemes=["2,2"]'),
            (Walker, {"schemes": (2, 4)}, 'write schemes=["2,4"]'),
            (Walker, {"schemes": "n,n"}, 'write schemes=["n,n"]'),
            (Walker, {"schemes": ["(1, 3)", [1, "*"], "w"]}, 'write schemes=["1,3", "1,*", "w"]'),
            (Walker, {"schemes": [(1, 3, 8)]}, 'each entry is "S,T"'),
            (Walker, {"texts": {"version": 1.0}}, 'version must be a string; write "1.0"'),
            (Walker, {"height": 4}, "write height=True"),
            (Walker, {"height": True, "schemes": ["1,3"]}, 'add "w" to schemes'),
            (states, {}, 'schemes=["1,3"]'),
            (lambda n, w: [], {"schemes": ["1,3"]}, "write its arguments as (scheme)"),
            (lambda n, w: [], {"height": True}, "write its arguments as (n, w, height)"),
            (lambda n, w, height: [], {}, "give serve() height=True"),
            (lambda n, w, height: [], {"height": True, "options": [HEIGHT]}, "another name than the option's"),
        ]:
            with self.subTest(cure), self.assertRaisesRegex(TypeError, re.escape(cure)):
                Family(code, **{"texts": {}, "options": [], **declared})

    def test_a_class_that_forgets_its_schemes_is_told(self) -> None:
        class Forgets(Walker):
            def first(self) -> str:
                return self.scheme.state(range(self.n))

        warn.cache_clear()
        with contextlib.redirect_stderr(io.StringIO()) as shown:
            Family(Forgets, {}, [], ["1,3"])
            self.assertEqual(shown.getvalue(), "")
            self.assertIn('give serve() a list such as schemes=["1,3"]', failure(Forgets))
        self.assertIn("warning: Forgets reads self.scheme, but declares no schemes", shown.getvalue())


HEIGHT = lrmhost.Option("height", "mine", "an option of the author's own")


class Heights(unittest.TestCase):
    def test_the_height_of_a_word(self) -> None:
        for word, height in ("1010", 2), ("1100", 3), ("0110", 3), ("111000", 4), ("100011", 4), ("1000", 0):
            self.assertEqual(lrmhost.height(word), height)

    def test_an_option_named_height_keeps_its_meaning(self) -> None:
        def released(n: int, w: int, height: str) -> Iterator[str]:
            raise lrmhost.NotServed(height)

        def both(n: int, w: int, asked: int, height: str) -> Iterator[str]:
            raise lrmhost.NotServed(f"{asked} {height}")

        class Own(Walker):
            height = "own"  # type: ignore

            def setup(self) -> None:
                raise lrmhost.NotServed(f"{self.height} {self.options['height']}")

        for code, asked, want in (released, 0, "mine"), (Own, 0, "own mine"), (both, 3, "3 mine"):
            family = Family(code, {}, [HEIGHT], height=asked > 0)
            self.assertEqual(next(family.Info(None))["info"]["height"], asked > 0)
            with self.assertRaisesRegex(lrmhost.NotServed, f"^{want}$"):
                next(family.Parameters(request_for(4, 2, height=asked)))

    def test_an_impossible_height_is_bad_input(self) -> None:
        for n, w, height in (4, 2, 2), (4, 2, -1), (5, 2, 3), (6, 2, 3):
            self.assertEqual(call(Walker, "Parameters", n, w, height=height)[0]["failure"]["kind"], "BAD_INPUT")


class TakingTurns(unittest.TestCase):
    def test_a_stream_that_is_not_read_holds_up_no_other_call(self) -> None:
        threads = []

        def endless() -> Generator[Any, None, None]:
            try:
                yield from itertools.count(1)
            finally:
                threads.append(threading.current_thread())

        def client() -> None:
            unread, read = (turns.stream(Call(endless(), 0, True), False, lambda: True) for _ in range(2))
            answers.extend(itertools.islice(filter(lambda reply: isinstance(reply, int), unread), 1))
            answers.extend(itertools.islice(filter(lambda reply: isinstance(reply, int), read), 3))
            del unread, read
            turns.stop()

        answers: List[Any] = []
        threading.Thread(target=client).start()
        turns.run()
        self.assertEqual(answers, [1, 1, 2, 3])
        self.assertEqual(threads, [threading.main_thread()] * 2)
