"""Measures `proxlab deblur`. Run it with `cargo xtask bench photo`, followed by any of the parts' names.

PROXLAB_DATA names the folder that holds `kernels/levin1.csv` and so on.
"""

import os
import sys
from pathlib import Path

import blind
import camera
import known
import timing

PARTS = {"known": known.run, "camera": camera.run, "blind": blind.run, "timing": timing.run}


def main() -> int:
    if "PROXLAB_DATA" not in os.environ:
        print("skipped: PROXLAB_DATA is not set")
        return 0
    names = sys.argv[1:] or list(PARTS)
    if not set(names) <= set(PARTS):
        sys.exit(f"the parts are {', '.join(PARTS)}")
    verdicts = [PARTS[name](Path(os.environ["PROXLAB_DATA"])) for name in names]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
