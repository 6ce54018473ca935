"""Compares the defaults of `proxlab deblur` with scikit-image's Wiener and Richardson-Lucy.

Run it with `cargo xtask bench photo`. PROXLAB_DATA names the folder that holds `kernels/levin1.csv` and so on.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

from cases import GROUPS, Case, cases
from rivals import best_richardson_lucy, best_wiener

TARGET_GAIN = 2.5  # dB, on average


def proxlab(case: Case) -> float:
    with tempfile.TemporaryDirectory() as folder:
        blurred, restored = Path(folder, "blurred.png"), Path(folder, "restored.png")
        Image.fromarray(case.observed.squeeze()).save(blurred)
        command = [os.environ["PROXLAB_BIN"], "deblur", blurred, "--kernel", case.kernel_file, "-o", restored]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        return case.psnr(np.atleast_3d(Image.open(restored)) / 255)


def compare(case: Case) -> float:
    """Prints one row of the table, and returns the gain over the better rival."""
    scores = [case.psnr(case.observed / 255), best_wiener(case), best_richardson_lucy(case), proxlab(case)]
    gain = scores[3] - max(scores[1:3])
    columns = "".join(f"{score:9.2f}" for score in scores)
    print(f"{case.picture:18}{case.kernel_file.stem:8}{case.noise:6.1%}{columns}{gain:+8.2f}", flush=True)
    return gain


def summarise(name: str, gains: list[float]) -> None:
    print(f"{name}: {len(gains)} cases, mean gain {np.mean(gains):+.2f} dB, smallest {min(gains):+.2f} dB\n")


def main() -> int:
    if "PROXLAB_DATA" not in os.environ:
        print("skipped: PROXLAB_DATA is not set")
        return 0
    data = Path(os.environ["PROXLAB_DATA"])
    print(f"{'PSNR in dB':18}{'kernel':8} noise  blurred   Wiener      R-L  proxlab    gain")
    gains = []
    for group in GROUPS:
        in_group = [compare(case) for case in cases(group, data)]
        summarise(group, in_group)
        gains += in_group
    summarise("all", gains)
    met = np.mean(gains) >= TARGET_GAIN and min(gains) >= 0
    print(f"target (mean gain {TARGET_GAIN} dB, never losing): {'met' if met else 'MISSED'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
