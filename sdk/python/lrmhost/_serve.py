"""The plugin's end of go-plugin: the handshake, and a gRPC server."""

import io
import math
import os
import queue
import signal
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, Sequence, Type, Union

from ._call import Call, Cancelled, Reply, current
from ._code import Code, Option, from_function
from ._errors import Answer, describe
from ._family import Family
from ._interpreter import advice

PROTOCOL_VERSION = 1
QUICK_CALLS = ("Info", "Parameters")
LONG_CALLS = ("Enumerate", "Next", "Efficiency", "Rank", "Unrank", "Batch", "Laps")
SERVER_OPTIONS = [
    ("grpc.max_receive_message_length", 1 << 20),
    ("grpc.max_send_message_length", 2 << 20),
    ("grpc.keepalive_time_ms", 2**31 - 1),  # or a host that is stopped for two hours would be dropped
]

Method = Callable[[Any], Iterator[Reply]]
Handler = Callable[[Any, Any], Iterator[Any]]


def serve(code: Union[Type[Code], Callable[..., Iterable[str]]], *, name: str, version: str, summary: str,
          citation: str, options: Sequence[Option] = (), search: bool = False, schemes: Sequence[str] = ()) -> None:
    """Run a family as a plugin until the host stops it. Print nothing before calling this.

    The code is a subclass of Code, or a generator function that takes n, w and each option by name,
    and yields the words. To decline an (n, w), that yields nothing or first raises NotServed.

    A family serves constant weight, unless schemes lists others: "S,T" with a number, n or * for each,
    such as "1,3", "n,n" or "*,*", and "w" for constant weight too. A generator function then takes a
    Scheme in place of n and w.
    """
    if os.environ.get("LRM_PLUGIN_COOKIE") != "local-rank-modulation":
        sys.exit(f"This is a plugin, which lrmhost runs. Try: lrmhost describe {sys.argv[0]}")
    if os.name == "nt":
        sys.exit("Python plugins need Unix sockets; on Windows, use WSL")
    try:
        import grpc
        request, reply = _messages()
    except ImportError as missing:
        sys.exit(advice(missing))
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # sizes have up to 20,000 digits
    info = {"name": name, "version": version, "summary": summary, "citation": citation, "search": search}
    family = Family(code if isinstance(code, type) else from_function(code, schemes), info, options, schemes)
    stopped = threading.Event()

    def shutdown(_request: bytes, _context: Any) -> bytes:
        stopped.set()
        return b""

    handlers = {call: _quick_handler(getattr(family, call), reply) for call in QUICK_CALLS}
    handlers.update({call: _handler(getattr(family, call), reply) for call in LONG_CALLS})
    server = grpc.server(ThreadPoolExecutor(32), options=SERVER_OPTIONS)
    server.add_generic_rpc_handlers([
        grpc.method_handlers_generic_handler("lrmhost.v1.CodeFamily", {
            call: grpc.unary_stream_rpc_method_handler(handler, request.FromString, reply.SerializeToString)
            for call, handler in handlers.items()}),
        grpc.method_handlers_generic_handler("plugin.GRPCController", {
            "Shutdown": grpc.unary_unary_rpc_method_handler(shutdown)}),
    ])
    socket = os.path.join(os.environ["PLUGIN_UNIX_SOCKET_DIR"], "plugin.sock")
    server.add_insecure_port("unix:" + socket)
    server.start()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)  # or a crash or a hang would swallow what was printed
    print(f"1|{PROTOCOL_VERSION}|unix|{socket}|grpc|", flush=True)
    stopped.wait()
    sys.stdout.flush()
    os._exit(0)  # a call that is still at work must not hold up the exit


def _messages() -> Any:
    """Return the classes Request and Reply. They are made from a descriptor, because generated
    code works with only some versions of protobuf."""
    from google.protobuf import descriptor_pb2, descriptor_pool, message_factory

    pool = descriptor_pool.DescriptorPool()
    files = descriptor_pb2.FileDescriptorSet.FromString(Path(__file__).with_name("family.binpb").read_bytes())
    pool.AddSerializedFile(files.file[0].SerializeToString())
    make = getattr(message_factory, "GetMessageClass", None) or message_factory.MessageFactory(pool).GetPrototype
    return [make(pool.FindMessageTypeByName("lrmhost.v1." + name)) for name in ("Request", "Reply")]


def _quick_handler(method: Method, reply: Any) -> Handler:
    """Answer on gRPC's own thread, since the call shows no progress."""
    def handle(request: Any, _context: Any) -> Iterator[Any]:
        current.call = Call(request.memory_limit)
        current.call.reported = math.inf
        return iter([reply(**body) for body in _replies(method, request)])

    return handle


def _handler(method: Method, reply: Any) -> Handler:
    def handle(request: Any, context: Any) -> Iterator[Any]:
        call = Call(request.memory_limit)
        threading.Thread(target=_work, args=(call, method, request), daemon=True).start()
        try:
            while context.is_active():
                try:
                    body = call.replies.get(timeout=0.1)
                except queue.Empty:
                    continue
                if body is None:
                    return
                yield reply(**body)
        finally:
            call.cancelled = True

    return handle


def _work(call: Call, method: Method, request: Any) -> None:
    current.call = call
    try:
        for body in _replies(method, request):
            call.send(body)
        call.send(None)
    except Cancelled:
        pass


def _replies(method: Method, request: Any) -> Iterator[Reply]:
    try:
        yield from method(request)
    except Answer as answer:
        yield {"failure": {"kind": answer.kind, "message": str(answer)}}
    except (Exception, SystemExit) as error:
        traceback.print_exc()
        yield {"failure": {"message": "uncaught " + describe(error)}}
