"""Calls take turns on the main thread, the only one on which Sage, PARI and signal handlers work."""

import queue
import threading
import time
from typing import Any, Callable, Dict, Generator, Iterator, Optional, Tuple

SEND_EVERY = 0.05  # seconds
DEFAULT_MEMORY = 4 << 30

Reply = Dict[str, Any]


class Cancelled(BaseException):
    """Unwinds a call that the host has given up. It passes through `except Exception`."""


class Call:
    """One request. Each of its turns gives one reply, so a call that the host does not read holds up no other."""

    def __init__(self, work: Generator[Reply, None, None], memory: int, may_report: bool) -> None:
        self.work = work
        self.memory = memory or DEFAULT_MEMORY
        self.may_report = may_report
        self.replies: "queue.SimpleQueue[Optional[Reply]]" = queue.SimpleQueue()  # None ends the call
        self.progress: Optional[Tuple[str, int, int]] = None  # the latest
        self.cancelled = False


class Turns:
    """The calls that wait for the main thread, in order."""

    def __init__(self) -> None:
        self._waiting: "queue.SimpleQueue[Optional[Call]]" = queue.SimpleQueue()
        self.running: Optional[Call] = None
        self.advances = 0  # grows whenever any call makes progress

    def run(self) -> None:
        """Do the work of every call on this thread, until stop()."""
        while call := self._waiting.get():
            self.running = call
            if call.cancelled:
                call.work.close()
            try:
                reply = next(call.work, None)
            except Cancelled:
                reply = None
            self.running = None
            self.advances += 1
            call.replies.put(reply)

    def stop(self) -> None:
        self._waiting.put(None)

    def stream(self, call: Call, one_answer: bool, wanted: Callable[[], bool]) -> Iterator[Reply]:
        """On another thread, yield a call's progress and replies for as long as wanted() is true."""
        seen = self.advances
        due = time.monotonic() + SEND_EVERY
        self._waiting.put(call)
        try:
            while wanted():
                try:
                    reply = call.replies.get(timeout=max(0, due - time.monotonic()))
                except queue.Empty:
                    due = time.monotonic() + SEND_EVERY
                    if seen != self.advances:
                        seen = self.advances
                        yield self._progress(call)
                    continue
                if reply is None:
                    return
                if one_answer:
                    yield reply
                    return
                seen = self.advances
                due = time.monotonic() + SEND_EVERY
                self._waiting.put(call)  # the next reply is made while this one is sent
                yield reply
        finally:
            call.cancelled = True
            self._waiting.put(call)  # the author's generators must end on the main thread too

    def _progress(self, call: Call) -> Reply:
        own = call.progress if call is self.running else None
        stage, done, total = own or ("waiting", self.advances, 0)
        return {"progress": {"stage": stage, "done": done, "total": total}}


turns = Turns()


def report(stage: str, done: int, total: int = 0) -> None:
    """Tell the host how far a long call has come. Any thread may, but a pool's other processes cannot.
    On the main thread, it also ends a call that was cancelled."""
    call = turns.running
    if call is None or not call.may_report:
        return
    # Another thread would die unseen, and leave the main one to go on with half a result.
    if call.cancelled and threading.current_thread() is threading.main_thread():
        raise Cancelled
    progress = (str(stage), int(done), int(total))
    if progress != call.progress:
        call.progress = progress
        turns.advances += 1


def memory_limit() -> int:
    """Return the bytes that this call may use."""
    call = turns.running
    return DEFAULT_MEMORY if call is None else call.memory
