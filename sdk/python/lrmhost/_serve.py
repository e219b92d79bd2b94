"""The plugin's end of go-plugin: the handshake, and a gRPC server."""

import io
import os
import queue
import signal
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, Callable, Iterator, Sequence, Type

from ._call import Call, Cancelled, Reply, current
from ._code import Answer, Code, Option
from ._family import Family

PROTOCOL_VERSION = 1
CALLS = ("Info", "Parameters", "Enumerate", "Next", "Efficiency", "Rank", "Unrank")

Method = Callable[[Any], Iterator[Reply]]


def serve(code: Type[Code], *, name: str, version: str, summary: str, citation: str,
          options: Sequence[Option] = (), search: bool = False) -> None:
    """Run a family as a plugin until the host stops it. Print nothing before calling this."""
    if os.environ.get("LRM_PLUGIN_COOKIE") != "local-rank-modulation":
        sys.exit(f"This is a plugin, which lrmhost runs. Try: lrmhost describe {sys.argv[0]}")
    if os.name == "nt":
        sys.exit("Python plugins need Unix sockets; on Windows, use WSL")
    try:
        import grpc
        request, reply = _messages()
    except ImportError as missing:
        sys.exit(f"{sys.executable} has no module {missing.name}; install grpcio and protobuf "
                 "(on Debian, python3-grpcio and python3-protobuf)")
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # sizes have up to 20,000 digits
    info = {"name": name, "version": version, "summary": summary, "citation": citation, "search": search}
    family = Family(code, info, options)
    stopped = threading.Event()

    def shutdown(_request: bytes, _context: Any) -> bytes:
        stopped.set()
        return b""

    server = grpc.server(ThreadPoolExecutor(32), options=[
        ("grpc.max_receive_message_length", 1 << 20), ("grpc.max_send_message_length", 2 << 20)])
    server.add_generic_rpc_handlers([
        grpc.method_handlers_generic_handler("lrmhost.v1.CodeFamily", {
            call: grpc.unary_stream_rpc_method_handler(
                _handler(getattr(family, call), reply), request.FromString, reply.SerializeToString)
            for call in CALLS}),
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


def _handler(method: Method, reply: Any) -> Callable[[Any, Any], Iterator[Any]]:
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
        try:
            for body in method(request):
                call.send(body)
        except Answer as answer:
            call.send({"failure": {"kind": answer.kind, "message": str(answer)}})
        except (Exception, SystemExit) as error:
            traceback.print_exc()
            message = f"{type(error).__name__}: {error}"
            frames = traceback.extract_tb(error.__traceback__)
            for frame in [f for f in frames if Path(f.filename).parent != Path(__file__).parent][-1:]:
                message += f" ({Path(frame.filename).name}, line {frame.lineno})"  # the author's own line
            call.send({"failure": {"message": message}})
        call.send(None)
    except Cancelled:
        pass
