"""The processor's time, against that of scikit-image's Richardson-Lucy on the same picture."""

import json
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from PIL import Image
from scipy.signal import fftconvolve
from skimage.restoration import richardson_lucy

from camera import to_light, to_stored
from cases import load, middle, shake, to_bytes
from command import deblur, verdict

ROUNDS = 3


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


def wasm_seconds(task: str, observed: np.ndarray, kernel: np.ndarray) -> float:
    with tempfile.TemporaryDirectory() as folder:
        Image.fromarray(observed).save(Path(folder, "in.png"))
        command = ["node", Path(__file__).with_name("wasm.js"), task, Path(folder, "in.png"), json.dumps(kernel.tolist())]
        return float(subprocess.check_output(command))


def native_seconds(observed: np.ndarray, kernel: np.ndarray) -> float:
    began = os.times()
    deblur(observed, kernel)
    return os.times().children_user + os.times().children_system - began.children_user - began.children_system


def best(*contenders: Callable[[], float]) -> np.ndarray:
    """Each one's best round. They take turns, so that a slow spell of the machine hits them all."""
    return np.min([[run() for run in contenders] for _ in range(ROUNDS)], axis=0)


def run(data: Path) -> bool:
    # On one core, where the system allows that. Two would each take longer, for sharing the memory.
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    kernel, landscape, verdicts = shake(1, data), "formats/exif/Landscape_1.jpg", []
    for light, linear in ("as stored", False), ("in linear light", True):
        photo = shaken(load(landscape, False, 1, data), 1000, kernel, linear), kernel
        rival, native, wasm = best(
            partial(rival_seconds, *photo, 30), partial(native_seconds, *photo), partial(wasm_seconds, "restore", *photo)
        )
        print(f"a colour megapixel, blurred {light}: 30 rounds take {rival:.1f} s")
        print(f"natively {native:.1f} s, {rival / native:.2f}× that speed; in wasm {wasm:.1f} s, {rival / wasm:.2f}×")
        verdicts.append(verdict("1× natively and 0.7× in wasm", rival >= native and rival >= 0.7 * wasm))

    photo = shaken(load(landscape, True, 2, data), 512, kernel), kernel
    rival, own = best(partial(rival_seconds, *photo, 100), partial(wasm_seconds, "find", *photo))
    print(f"the blur of 512×512 pixels: {own:.2f} s in wasm, against {rival:.2f} s for 100 rounds")
    return all([*verdicts, verdict("finding the blur takes no longer", own <= rival)])
