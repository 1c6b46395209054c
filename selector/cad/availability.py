"""Whether this server can make solids. A child finds out, once, since a web worker never imports the kernel."""

import importlib.util
import logging
import os
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from catalog.web import jobs
from selector.cad import tasks

logger = logging.getLogger(__name__)

_ANSWER = "_CRUCETA_HAS_KERNEL"  # `serve` tells its workers in the environment, which spawned ones inherit too
# Names the kernel and not the extra: in a checkout, pip would look for Cruceta itself on the package index.
_INSTALL = "pip install 'cadquery-ocp-novtk>=8,<9' (the extra cruceta[cad])"
_LIBRARIES = "apt-get install libgl1 libx11-6 libexpat1"

_probing = threading.Lock()
_known: bool | None = None


def has_kernel() -> bool:
    """Under another WSGI server than `serve`, each process finds out at its first need."""
    global _known
    if _known is None:
        with _probing:
            if _known is None:
                _known = os.environ[_ANSWER] == "yes" if _ANSWER in os.environ else _probe()
    return _known


@contextmanager
def probed_meanwhile() -> Iterator[None]:
    """Find out beside the rest of a server's start, and pass the answer on to its workers."""
    os.environ.pop(_ANSWER, None)
    probe = threading.Thread(target=has_kernel, daemon=True)
    probe.start()
    yield
    probe.join()
    os.environ[_ANSWER] = "yes" if has_kernel() else "no"


def _probe() -> bool:
    if importlib.util.find_spec("OCP") is None:
        logger.warning("STEP files and 3D views are off. To have them, run %s and restart.", _INSTALL)
        return False
    try:
        child = jobs.child_process(jobs.Job(tasks.load_kernel, b""))
        fault = f"exit status {child.returncode}" if child.returncode else child.stdout.decode(errors="replace")
    except (subprocess.TimeoutExpired, OSError) as error:
        fault = type(error).__name__
    if fault:
        logger.warning(
            "STEP files and 3D views are off, as the CAD kernel does not load (%s). "
            "Install its system libraries (%s), run %s and restart.",
            " ".join(fault.split()),
            _LIBRARIES,
            _INSTALL,
        )
    return not fault
