"""What Linux's /proc says of a server's processes."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_SAMPLE_SECONDS = 0.01


def children(pid: int) -> list[int]:
    found: list[int] = []
    for thread in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError):  # the thread has ended
            found += map(int, thread.read_text().split())
    return found


def megabytes(pid: int, measure: str = "VmRSS") -> float:
    return int(Path(f"/proc/{pid}/status").read_text().partition(f"{measure}:")[2].split()[0]) * 1024 / 1e6


def has_client(pid: int, port: int) -> bool:
    """Whether a process holds the far end of the connection that comes from this local port."""
    rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    sockets = {f"socket:[{row[9]}]" for row in rows if row[2].endswith(f":{port:04X}")}
    return any(file.resolve().name in sockets for file in Path(f"/proc/{pid}/fd").iterdir())


def tree_megabytes(pid: int) -> float:
    """The resident memory of a process and all below it. Pages that they share count once for each."""
    try:
        return megabytes(pid) + sum(map(tree_megabytes, children(pid)))
    except (OSError, IndexError):  # it has ended, and has no memory left to report
        return 0


@contextmanager
def sampling(pid: int) -> Iterator[list[float]]:
    """Fills a list with the tree's memory while the block runs."""
    samples, done = [tree_megabytes(pid)], threading.Event()

    def sample() -> None:
        while not done.wait(_SAMPLE_SECONDS):
            samples.append(tree_megabytes(pid))

    sampler = threading.Thread(target=sample)
    sampler.start()
    try:
        yield samples
    finally:
        done.set()
        sampler.join()
        samples.append(tree_megabytes(pid))
