"""What is sold."""

import cruceta_legacy  # noqa: F401 - keeps the import paths of earlier releases working
