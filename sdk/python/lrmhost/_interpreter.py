"""The Python that runs the plugin: how to make it fit for the author's code, and what to do if it lacks gRPC."""

import contextlib
import gc
import os
import subprocess
import sys
import threading
from typing import Optional

# Looking for the modules is far quicker than importing them, and a plugin has 5 s to start.
_PROBE = "import sys, importlib.util as u; sys.exit(not (u.find_spec('grpc') and u.find_spec('google.protobuf')))"


def in_pool_worker() -> bool:
    """Report whether a spawn or forkserver pool is running the plugin's file again, for its definitions."""
    return getattr(sys.modules.get("__mp_main__"), "__name__", "") == "__mp_main__"


def widen_stack() -> None:
    """Give the main thread the stack that the author has asked for with threading.stack_size."""
    import resource  # Windows has none

    wanted = threading.stack_size()
    threading.stack_size(wanted)  # asking resets it
    soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
    if soft != resource.RLIM_INFINITY and soft < wanted:
        with contextlib.suppress(ValueError, OSError):  # macOS may refuse
            resource.setrlimit(resource.RLIMIT_STACK, (wanted if hard < 0 else min(wanted, hard), hard))


def spare_pari(phase: str, _counts: object) -> None:
    """Keep the garbage collector from freeing anything off the main thread, where that would corrupt PARI."""
    if "cypari2" in sys.modules and threading.get_ident() != threading.main_thread().ident:
        gc.set_debug(gc.DEBUG_SAVEALL if phase == "start" else 0)
        gc.garbage.clear()  # the cycles stay, for a later collection


def advice(missing: ImportError) -> str:
    """Say which interpreter was tried, and what will work."""
    tried = f"The plugin was run by {sys.executable}, which cannot import {missing.name}."
    other = _capable_python()
    if other is None:
        return f"{tried}\nTo mend that, run: {sys.executable} -m pip install grpcio protobuf"
    return f"{tried}\n{other} can, so make the first line of {os.path.basename(sys.argv[0])} read: #!{other}"


def _capable_python() -> Optional[str]:
    """A distribution's packages go to its own Python, which is often not the first on the path."""
    for folder in dict.fromkeys(["/usr/bin", *os.get_exec_path()]):
        python = os.path.join(folder, "python3")
        if python == sys.executable or not os.path.isabs(python):
            continue
        try:
            subprocess.run([python, "-c", _PROBE], check=True, capture_output=True, timeout=3)
            return python
        except (OSError, subprocess.SubprocessError):
            continue
    return None
