"""Tests of the SDK that need no gRPC: python3 -m unittest discover -s sdk/python"""

import itertools
import struct
import unittest
from types import SimpleNamespace
from typing import Any, Iterator, List, Optional, Type

import lrmhost
from lrmhost._code import from_function
from lrmhost._family import NEXT, RANK, UNRANK, Family
from lrmhost._serve import _replies


def call(code: Type[lrmhost.Code], name: str, n: int = 5, w: int = 1, **fields: Any) -> List[Any]:
    request = SimpleNamespace(**{"n": n, "w": w, "options": {}, "index": "", "limit": 0, **fields})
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
        self.assertEqual(words_of(listing("10", "01", "10", "01"), 2, 1), ["10", "01"])

    def test_values_to_try_are_declared(self) -> None:
        family = Family(Walker, {}, [lrmhost.Option("gap", "1", "help", try_values=[2, "wide"])])
        self.assertEqual(next(family.Info(None))["info"]["options"][0]["try"], "2 wide")


class Causes(unittest.TestCase):
    def test_messages_give_the_likely_cause(self) -> None:
        for code, w, cause in [
            (rule(lambda at: at + 1), 1, "move 0 is legal, so is it off by one?"),
            (rule(lambda at: (at - 1) % 5), 1, "1s move to the right"),
            (rule(lambda at: at + 5), 1, "take it mod n"),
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


class Claims(unittest.TestCase):
    def test_a_misspelt_claim_is_refused(self) -> None:
        class Cyclic(Walker):
            cylic = True

        class Track(Walker):
            def setup(self) -> None:
                self.isSingleTrack = True

        class Size(Walker):
            def build(self) -> None:
                self.szie = 5

        for code, claim in (Cyclic, "cyclic"), (Track, "single_track"), (Size, "size"):
            self.assertIn(f"did you mean {claim}?", failure(code))

    def test_a_claim_set_in_build_is_refused(self) -> None:
        class Late(Walker):
            def build(self) -> None:
                self.cyclic = True

        self.assertIn("set it in setup()", failure(Late))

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

        self.assertEqual(len(words_of(Own, 5, 1)), 5)
        self.assertEqual(call(Own, "Efficiency")[0]["efficiency"]["size"], "5")
