"""With the exact kernel: the defaults against scikit-image's Wiener and Richardson-Lucy."""

from pathlib import Path

import numpy as np

from cases import GROUPS, Case, cases
from command import deblur, verdict
from rivals import best_richardson_lucy, best_wiener

TARGET_GAIN = 2.5  # dB, on average


def compare(case: Case) -> float:
    """Prints one row of the table, and returns the gain over the better rival."""
    restored = np.atleast_3d(deblur(case.observed.squeeze(), case.kernel)[0])
    scores = [case.psnr(case.observed / 255), best_wiener(case), best_richardson_lucy(case), case.psnr(restored)]
    gain = scores[3] - max(scores[1:3])
    columns = "".join(f"{score:9.2f}" for score in scores)
    print(f"{case.picture:18}{case.kernel_name:8}{case.noise:6.1%}{columns}{gain:+8.2f}", flush=True)
    return gain


def summarise(name: str, gains: list[float]) -> None:
    print(f"{name}: {len(gains)} cases, mean gain {np.mean(gains):+.2f} dB, smallest {min(gains):+.2f} dB\n")


def run(data: Path) -> bool:
    print(f"{'PSNR in dB':18}{'kernel':8} noise  blurred   Wiener      R-L  proxlab    gain")
    gains = {}
    for group in GROUPS:
        gains[group] = [compare(case) for case in cases(group, data)]
        summarise(group, gains[group])
    smooth = gains.pop("microscope")
    photos = sum(gains.values(), [])
    summarise("all photos", photos)
    met = np.mean(photos) >= TARGET_GAIN and min(photos + smooth) >= 0
    return verdict(f"mean gain {TARGET_GAIN} dB, never losing", met)
