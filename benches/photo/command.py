"""`proxlab deblur` on arrays."""

import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image


def deblur(observed: np.ndarray, kernel: np.ndarray | None, *options: str) -> tuple[np.ndarray, str]:
    """The restored picture without its alpha, and what was printed. Bytes come back with white at 1, and floats in
    their own scale. Without a kernel the blur is estimated."""
    suffix = ".png" if observed.dtype == np.uint8 else ".tif"
    with tempfile.TemporaryDirectory() as folder:
        blurred, restored, kernel_file = (Path(folder, name) for name in ("in" + suffix, "out" + suffix, "k.csv"))
        Image.fromarray(observed).save(blurred)
        if kernel is not None:
            np.savetxt(kernel_file, kernel, delimiter=",")
            options = ("--kernel", str(kernel_file), *options)
        command = [os.environ["PROXLAB_BIN"], "deblur", blurred, "-o", restored, *options]
        printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        picture = Image.open(restored)
        values = np.asarray(picture.convert("L") if picture.mode == "LA" else picture)
    return (values / 255 if values.dtype == np.uint8 else values), printed


def verdict(target: str, met: bool) -> bool:
    print(f"target ({target}): {'met' if met else 'MISSED'}\n", flush=True)
    return bool(met)
