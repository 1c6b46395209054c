"""Tasks for the tests of the job runner. They run in its child, so this imports no Django."""

import json
import os
import signal
import sys
import time
from pathlib import Path


def describe(data):
    print("a library's chatter")
    return json.dumps({"data": data.decode(), "pid": os.getpid(), "django": "django" in sys.modules}).encode()


def hold(data):
    """Write this process's id to the named file, and run until the file is deleted."""
    flag = Path(data.decode())
    flag.with_suffix(".draft").write_text(str(os.getpid()))
    flag.with_suffix(".draft").rename(flag)
    while flag.exists():
        time.sleep(0.01)
    return b"released"


def refuse(data):
    raise ValueError(data.decode())


def crash(data):
    os.kill(os.getpid(), signal.SIGKILL)
