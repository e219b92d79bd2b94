"""The plugin's end of go-plugin: the handshake, and a gRPC server."""

import atexit
import gc
import io
import os
import signal
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, Callable, Generator, Iterable, Iterator, Sequence, Type, Union

from ._call import Call, Cancelled, Reply, turns
from ._code import Code, Option
from ._errors import Answer, describe
from ._family import Family
from ._interpreter import advice, in_pool_worker, spare_pari, widen_stack

PROTOCOL_VERSION = 1
CALLS_WITH_ONE_ANSWER = ("Parameters", "Next", "Efficiency", "Rank", "Unrank")
STREAMING_CALLS = ("Enumerate", "Batch", "Laps")
MAX_CALLS = 1024  # at once; a further one could not even say that it waits
SERVER_OPTIONS = [
    ("grpc.max_receive_message_length", 1 << 20),
    ("grpc.max_send_message_length", 2 << 20),
    ("grpc.keepalive_time_ms", 2**31 - 1),  # or a host that is stopped for two hours would be dropped
]

Method = Callable[[Any], Iterator[Reply]]


def serve(code: Union[Type[Code], Callable[..., Iterable[Any]]], *, name: str, version: str, summary: str,
          citation: str, options: Sequence[Option] = (), search: bool = False, schemes: Sequence[str] = (),
          height: bool = False) -> None:
    """Run a family as a plugin until the host stops it. Print nothing before calling this.

    The code is a subclass of Code, or a generator function that takes n, w and each option by name,
    and yields the words. To decline an (n, w), that yields nothing or first raises NotServed.

    A family serves constant weight, unless schemes lists others: "S,T" with a number, n or * for each,
    such as "1,3", "n,n" or "*,*", and "w" for constant weight too. A generator function then takes a
    Scheme in place of n and w.

    With height=True the family may be asked for a height, and must keep its words within it.
    A generator function then takes n, w and the height, which is 0 if none is asked for.
    """
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # sizes have up to 20,000 digits
    if in_pool_worker():
        return
    if os.environ.get("LRM_PLUGIN_COOKIE") != "local-rank-modulation":
        sys.exit(f"This is a plugin, which lrmhost runs. Try: lrmhost describe {sys.argv[0]}")
    if os.name == "nt":
        sys.exit("Python plugins need Unix sockets; on Windows, use WSL")
    info = {"name": name, "version": version, "summary": summary, "citation": citation}
    try:
        family = Family(code, info, options, schemes, search=search, height=height)
    except (TypeError, ValueError) as slip:
        sys.exit(f"in the call of lrmhost.serve: {slip}")
    # gRPC's threads inherit this mask, so the alarms and interrupts of cysignals go to the main thread.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGALRM, signal.SIGINT])
    try:
        server = _server(family)
    except ImportError as missing:
        sys.exit(advice(missing))
    socket = os.path.join(os.environ["PLUGIN_UNIX_SOCKET_DIR"], "plugin.sock")
    server.add_insecure_port("unix:" + socket)
    server.start()
    signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    widen_stack()
    gc.callbacks.append(spare_pari)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)  # or a crash or a hang would swallow what was printed
    print(f"1|{PROTOCOL_VERSION}|unix|{socket}|grpc|", flush=True)
    try:
        turns.run()
    except BaseException:  # from a signal handler; Python would wait for gRPC's threads, and seem to hang
        traceback.print_exc()
        os._exit(1)
    atexit._run_exitfuncs()  # Sage and pools remove their temporary files there
    _exit()


def _exit() -> None:
    sys.stdout.flush()
    os._exit(0)  # a thread that is still at work must not hold up the exit


def _shutdown(_request: bytes, _context: Any) -> bytes:
    turns.stop()
    threading.Timer(0.2, _exit).start()  # in case the main thread is busy
    return b""


def _server(family: Family) -> Any:
    import grpc
    request_type, reply_type = _messages()

    def handler(name: str) -> Any:
        def handle(request: Any, context: Any) -> Iterator[Any]:
            return (reply_type(**body) for body in _answer(family, name, request, context.is_active))

        return grpc.unary_stream_rpc_method_handler(handle, request_type.FromString, reply_type.SerializeToString)

    server = grpc.server(ThreadPoolExecutor(MAX_CALLS), options=SERVER_OPTIONS)
    server.add_generic_rpc_handlers([
        grpc.method_handlers_generic_handler("lrmhost.v1.CodeFamily", {
            name: handler(name) for name in ("Info", *CALLS_WITH_ONE_ANSWER, *STREAMING_CALLS)}),
        grpc.method_handlers_generic_handler("plugin.GRPCController", {
            "Shutdown": grpc.unary_unary_rpc_method_handler(_shutdown)}),
    ])
    return server


def _messages() -> Any:
    """Return the classes Request and Reply. They are made from a descriptor, because generated
    code works with only some versions of protobuf."""
    from google.protobuf import descriptor_pb2, descriptor_pool, message_factory

    pool = descriptor_pool.DescriptorPool()
    files = descriptor_pb2.FileDescriptorSet.FromString(Path(__file__).with_name("family.binpb").read_bytes())
    pool.AddSerializedFile(files.file[0].SerializeToString())
    make = getattr(message_factory, "GetMessageClass", None) or message_factory.MessageFactory(pool).GetPrototype
    return [make(pool.FindMessageTypeByName("lrmhost.v1." + name)) for name in ("Request", "Reply")]


def _answer(family: Family, name: str, request: Any, wanted: Callable[[], bool]) -> Iterator[Reply]:
    work = _replies(getattr(family, name), request)
    if name == "Info":  # it runs none of the author's code
        return work
    call = Call(work, request.memory_limit, may_report=name != "Parameters")
    return turns.stream(call, name in CALLS_WITH_ONE_ANSWER, wanted)


def _replies(method: Method, request: Any) -> Generator[Reply, None, None]:
    try:
        yield from method(request)
    except Answer as answer:
        yield {"failure": {"kind": answer.kind, "message": str(answer)}}
    except (Cancelled, GeneratorExit):
        raise
    except BaseException as error:  # such as SystemExit, and the interrupts of cysignals
        traceback.print_exc()
        yield {"failure": {"message": "uncaught " + describe(error)}}
