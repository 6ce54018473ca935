"""The processor's time, against that of scikit-image's Richardson-Lucy on the same picture."""

import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import Image
from scipy.signal import fftconvolve
from skimage.restoration import richardson_lucy

from camera import to_light, to_stored
from cases import load, middle, shake, to_bytes
from command import deblur, verdict


def shaken(scene: np.ndarray, side: int, kernel: np.ndarray, linear: bool = False) -> np.ndarray:
    wider = np.atleast_3d(middle(scene, side + len(kernel) - 1))
    blurred = fftconvolve(to_light(wider) if linear else wider, kernel[..., None], mode="valid", axes=(0, 1))
    noise = 0.005 * np.random.default_rng(0).standard_normal(blurred.shape)
    return to_bytes((to_stored(blurred) if linear else blurred) + noise).squeeze()


def rival_seconds(observed: np.ndarray, kernel: np.ndarray, rounds: int) -> float:
    began = time.process_time()
    for plane in np.moveaxis(np.atleast_3d(observed / 255), 2, 0):
        richardson_lucy(plane, kernel, rounds)
    return time.process_time() - began


def run(data: Path) -> bool:
    kernel, landscape = shake(1, data), "formats/exif/Landscape_1.jpg"
    for linear in False, True:
        observed, began = shaken(load(landscape, False, 1, data), 1000, kernel, linear), os.times()
        deblur(observed, kernel)
        own = os.times().children_user + os.times().children_system - began.children_user - began.children_system
        rival = rival_seconds(observed, kernel, 30)
        light = "in linear light" if linear else "as stored"
        print(f"a colour megapixel, blurred {light}: {own:.1f} s natively, {rival / own:.2f}× the speed of 30 rounds")

    observed = shaken(load(landscape, True, 2, data), 512, kernel)
    with tempfile.TemporaryDirectory() as folder:
        Image.fromarray(observed).save(Path(folder, "in.png"))
        own = float(subprocess.check_output(["node", Path(__file__).with_name("find.js"), Path(folder, "in.png")]))
    rival = rival_seconds(observed, kernel, 100)
    print(f"the blur of 512×512 pixels: {own:.1f} s in wasm, against {rival:.1f} s for 100 rounds")
    return verdict("finding the blur takes no longer", own <= rival)
