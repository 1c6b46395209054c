"""Keeps the import paths of earlier releases working. The product's own code uses none of them.

`moved.py` is the table of old and new paths, and `finder.py` applies it. The `retired` package holds stand-ins for
names that no living code has any more. Each app's `__init__.py` imports this package, which installs the finder.
"""

import sys

from cruceta_legacy.finder import OldPathFinder

sys.meta_path.insert(0, OldPathFinder())
