"""What to do when this Python lacks gRPC."""

import os
import subprocess
import sys
from typing import Optional

# Looking for the modules is far quicker than importing them, and a plugin has 5 s to start.
_PROBE = "import sys, importlib.util as u; sys.exit(not (u.find_spec('grpc') and u.find_spec('google.protobuf')))"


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
