"""Tests of the SDK that need no gRPC: python3 -m unittest discover -s sdk/python"""

import contextlib
import io
import itertools
import struct
import unittest
from types import SimpleNamespace
from typing import Any, Iterator, List, Optional, Type

import lrmhost
from lrmhost._claims import _warn
from lrmhost._code import from_function
from lrmhost._family import NEXT, RANK, UNRANK, Family
from lrmhost._serve import _replies


def call(code: Type[lrmhost.Code], name: str, n: int = 5, w: int = 1, **fields: Any) -> List[Any]:
    request = SimpleNamespace(**{"s": 0, "t": 0, "n": n, "w": w, "options": {}, "index": "", "limit": 0, **fields})
    return list(_replies(getattr(Family(code, {"name": "test"}, []), name), request))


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

        _warn.cache_clear()
        family = Family(Late, {"name": "test"}, [])
        request = SimpleNamespace(s=0, t=0, n=5, w=1, options={})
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
    _warn.cache_clear()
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
