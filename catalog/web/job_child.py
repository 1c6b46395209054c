"""The process that `jobs` starts. It gives its standard input to one function, and writes the result to its output."""

import ctypes
import os
import pkgutil
import signal
import sys
import traceback

RAISED = 70  # the exit status after an exception, whose class is then the only output
_PR_SET_PDEATHSIG = 1  # from Linux's prctl.h


def main(task_name: str, parent: int, seconds: int) -> int:
    _end_with(parent, seconds)
    with os.fdopen(os.dup(1), "wb") as output:
        os.dup2(2, 1)  # what a library prints goes to standard error, and not into the result
        try:
            result = pkgutil.resolve_name(task_name)(sys.stdin.buffer.read())
        except Exception as error:
            traceback.print_exc()
            output.write(type(error).__name__.encode())
            return RAISED
        output.write(result)
    return 0


def _end_with(parent: int, seconds: int) -> None:
    """Have the system end this process if its worker is killed: at once on Linux, and elsewhere at the time limit."""
    if sys.platform == "win32":
        return
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.alarm(seconds)
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:  # it was killed while this process started
        sys.exit(1)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
