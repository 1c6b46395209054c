"""Cruceta as its users get it: a wheel, installed by pip into a virtual environment of its own."""

import fcntl
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

from tests.seeded import ROOT


def installed(folder):
    """The `cruceta` command in this folder. Of the processes that ask together, one installs while the others wait."""
    folder.mkdir(exist_ok=True)
    command = folder / "venv" / "bin" / "cruceta"
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not command.exists():
            _install(folder, folder / "venv")
    return (str(command),)


def _install(folder, environment):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    venv.create(environment, symlinks=True)
    pip = [sys.executable, "-m", "pip", "--python", environment / "bin" / "python", "--isolated", "--quiet"]
    subprocess.run([*pip, "install", "--no-index", "--no-deps", *folder.glob("*.whl")], cwd=folder, check=True)
    # The libraries are lent by the tests' own environment, so nothing is downloaded. Python does not follow the .pth
    # files of a lent folder, so an editable install of the checkout stays out of reach.
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": environment}))
    (packages / "libraries.pth").write_text(f"{sysconfig.get_path('purelib')}\n{sysconfig.get_path('platlib')}\n")
