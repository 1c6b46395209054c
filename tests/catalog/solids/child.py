"""Starts `measuring.py`, so that one import of the kernel serves many tests and their own process never loads it."""

import json
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path


class NoKernel(Exception):
    pass


class KernelFailed(Exception):
    pass


@contextmanager
def kernel_child():
    """Yield a function that calls one of `measuring.py` by its name, with a model and further arguments."""
    command, root = [sys.executable, "-m", "tests.catalog.solids.measuring"], Path(__file__).parents[3]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd=root) as child:
        if not child.stdout.readline():
            raise NoKernel("Open CASCADE cannot be loaded. Install the extra `cad` and its system libraries.")

        def call(task, model, *arguments):
            print(json.dumps([task, model.to_bytes().decode(), *arguments]), file=child.stdin, flush=True)
            answer = json.loads(child.stdout.readline())
            if "error" in answer:
                raise KernelFailed(answer["error"])
            return answer["result"]

        yield call
