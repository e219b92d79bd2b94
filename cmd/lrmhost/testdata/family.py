"""An open code with ranks and options, for the parts of the Python SDK that the template leaves out."""

import os
import sys
import time
from typing import Optional

import lrmhost


class Short(lrmhost.Code):
    """A single 1 that stops one place early."""

    def setup(self) -> None:
        self.fault = self.options["fault"]
        if self.fault not in ("none", "left", "raise", "word", "exit", "crash", "slow", "nothing", "print"):
            raise lrmhost.BadInput("unknown fault")
        if self.w != 1 or self.n < 3:
            raise lrmhost.NotServed("only w = 1")
        self.size = self.n - 1
        self.cyclic = False

    def build(self) -> None:
        if self.fault == "nothing":
            raise lrmhost.NotFound("no luck")
        for step in range(50 if self.fault == "slow" else 0):
            time.sleep(0.05)
            lrmhost.report("searching", step, 50)

    def first(self) -> str:
        return self.unrank(0)

    def next(self, word: str) -> Optional[int]:
        at = word.index("1")
        if self.fault == "print":
            print(word)
        if self.fault == "raise":
            return at // 0
        if self.fault == "word":
            return word
        if self.fault == "exit":
            sys.exit("no more")
        if self.fault == "crash":
            print("so far so good")
            os._exit(3)
        if self.fault == "left":
            return (at - 1) % self.n
        return at if at < self.n - 2 else None

    def rank(self, word: str) -> Optional[int]:
        return None if word.endswith("1") else word.index("1")

    def unrank(self, index: int) -> str:
        return "0" * index + "1" + "0" * (self.n - 1 - index)


def main() -> None:
    lrmhost.serve(Short, name="short", version="1", summary="s", citation="c",
                  options=[lrmhost.Option("fault", "none", "how to go wrong", try_values=["print"])])
