"""One 1 that goes round, built with one of the habits of Sage and NumPy users."""

import gc
import multiprocessing
import os
import sys
import threading
import time
import warnings
from typing import Any, Iterator

import lrmhost


def report_for(seconds: float) -> None:
    for step in range(int(20 * seconds)):
        time.sleep(0.05)
        lrmhost.report("searching", step)


def square(x: int) -> int:
    return x * x


class Deep:
    def __call__(self, depth: int) -> int:  # each call goes through C, and so takes room on the stack
        return depth and 1 + self(depth - 1)


class Habits(lrmhost.Code):
    def setup(self) -> None:
        if self.w != 1:
            raise lrmhost.NotServed("only w = 1")
        self.size = self.n
        self.cyclic = True

    def build(self) -> None:
        habit, _, detail = self.options["habit"].partition("-")
        getattr(self, "use_" + habit)(detail)

    def words(self) -> Iterator[Any]:
        yield from getattr(self, "rows", ([int(i == j) for i in range(self.n)] for j in range(self.n)))

    def use_lists(self, _: str) -> None:
        pass

    def use_numpy(self, kind: str) -> None:
        import numpy
        self.rows = numpy.eye(self.n, dtype=kind)

    def use_alarm(self, uncaught: str) -> None:
        from cysignals.alarm import AlarmInterrupt, alarm
        from cypari2 import Pari
        pari = Pari()
        try:
            alarm(0.1)
            pari("while(1, )")
        except AlarmInterrupt:
            if uncaught:
                raise

    def use_pari(self, _: str) -> None:
        import cypari2
        pari = cypari2.Pari()
        assert pari.factor(2**67 - 1)[0][0] == 193707721
        self.rows = list(pari.matid(self.n))

    def use_garbage(self, _: str) -> None:
        """Any thread may set off the collector, and those of gRPC do."""
        import cypari2
        warnings.simplefilter("error")
        sys.unraisablehook = lambda _: os._exit(9)  # cypari2 warns when it is freed on another thread
        cycle = [cypari2.Pari().factor(2**67 - 1)]
        cycle.append(cycle)
        del cycle
        thread = threading.Thread(target=gc.collect)
        thread.start()
        thread.join()

    def use_steps(self, seconds: str) -> None:
        """Each step holds the interpreter's lock."""
        import cypari2
        pari = cypari2.Pari()
        for step in range(2 * int(seconds)):
            pari("t = getwalltime(); while(getwalltime() - t < 500, )")
            lrmhost.report("searching", step)

    def use_segfault(self, _: str) -> None:
        import ctypes
        import cysignals  # noqa: F401
        ctypes.string_at(0)

    def use_pool(self, method: str) -> None:
        with multiprocessing.get_context(method).Pool(2) as pool:
            assert pool.map(square, range(4)) == [0, 1, 4, 9]

    def use_thread(self, seconds: str) -> None:
        thread = threading.Thread(target=report_for, args=[float(seconds)])
        thread.start()
        thread.join()

    def use_search(self, seconds: str) -> None:
        report_for(float(seconds))

    def use_hang(self, _: str) -> None:
        while True:
            lrmhost.report("stuck", 1)
            time.sleep(0.01)

    def use_recursion(self, depth: str) -> None:
        sys.setrecursionlimit(10**6)
        assert Deep()(int(depth)) == int(depth)


def main() -> None:
    threading.stack_size(int(os.environ.get("THREAD_STACK", 0)))
    lrmhost.serve(Habits, name="yours", version="1", summary="s", citation="c",
                  options=[lrmhost.Option("habit", "lists", "how to build")])
