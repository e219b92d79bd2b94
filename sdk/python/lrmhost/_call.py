"""The call that the current thread is answering."""

import queue
import threading
import time
from typing import Any, Dict, Optional

SEND_EVERY = 0.05  # seconds
DEFAULT_MEMORY = 4 << 30

Reply = Dict[str, Any]


class Cancelled(BaseException):
    """Unwinds a call that the host has given up. It passes through `except Exception`."""


class Call:
    """Carries replies from the thread that works to the thread that gRPC streams from."""

    def __init__(self, memory: int) -> None:
        self.memory = memory or DEFAULT_MEMORY
        self.replies: "queue.Queue[Optional[Reply]]" = queue.Queue(4)  # None ends the call
        self.cancelled = False
        self.reported = 0.0

    def send(self, reply: Optional[Reply]) -> None:
        while not self.cancelled:
            try:
                return self.replies.put(reply, timeout=SEND_EVERY)
            except queue.Full:
                pass
        raise Cancelled


current = threading.local()


def report(stage: str, done: int, total: int = 0) -> None:
    """Tell the host how far a long call has come. It also ends a call that was cancelled."""
    call: Optional[Call] = getattr(current, "call", None)
    if call is not None and time.monotonic() - call.reported >= SEND_EVERY:
        call.reported = time.monotonic()
        call.send({"progress": {"stage": stage, "done": int(done), "total": int(total)}})


def memory_limit() -> int:
    """Return the bytes that this call may use."""
    call: Optional[Call] = getattr(current, "call", None)
    return DEFAULT_MEMORY if call is None else call.memory
