"""The real settings, on a throwaway data folder."""

import atexit
import os
import shutil
import sys
import tempfile

# The tests start hundreds of processes, each of which would compile the project anew where this is set.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

# Playwright leaves its event loop running in the tests' thread. Django would then refuse the database to every test
# that follows a browser test in the same process.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"

os.environ["CRUCETA_DATA_DIR"] = tempfile.mkdtemp(prefix="cruceta-test-")
atexit.register(shutil.rmtree, os.environ["CRUCETA_DATA_DIR"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
