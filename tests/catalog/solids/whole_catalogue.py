"""Measures the solid of every part in the database against its row. The status is 1 if any part has a fault."""

import argparse
import os
import sys
from collections import Counter

import django

from tests.catalog.solids.child import KernelFailed, kernel_child
from tests.catalog.solids.tabled import tabled


def main(slugs, through_step):
    from catalog import snapshot
    from catalog.solids import describe

    counts, measured = Counter(), {}
    with kernel_child() as call:
        for part in snapshot.current().parts.values():
            if slugs and part.series.record.slug not in slugs:
                continue
            counts["parts"] += 1
            if (model := describe(part)) is None:
                counts["without a drawing"] += 1
                continue
            expected = tabled(part)
            key = tuple(piece.form for piece in model.pieces), tuple(expected.rays)
            try:
                if key not in measured:
                    measured[key] = call("measure" if through_step else "measure_built", model, expected.rays)
                faults = expected.faults(measured[key])
            except KernelFailed as error:
                faults = [str(error)]
            counts["figures compared"] += len(expected.gaps) + sum(map(bool, expected.box))
            counts["without a published length"] += not model.length_known
            counts["with faults"] += bool(faults)
            if faults:
                print(f"{part.code}: {'; '.join(dict.fromkeys(faults))}", flush=True)
    print(", ".join(f"{name}: {count}" for name, count in counts.items()) + f", different solids: {len(measured)}")
    return int(not counts["parts"] or counts["with faults"] > 0)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("series", nargs="*", help="the slugs of the series to measure; all of them by default")
    parser.add_argument("--step", action="store_true", help="measure what is read back from each STEP file")
    options = parser.parse_args()
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    django.setup()
    sys.exit(main(options.series, options.step))
