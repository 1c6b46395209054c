"""The site as a whole."""

import cruceta_legacy  # noqa: F401 - keeps the import paths of earlier releases working
