"""What each of a camera's faults costs, against the same scene without it."""

import io
import re
from collections import defaultdict
from pathlib import Path

import numpy as np
from PIL import Image
from scipy.ndimage import gaussian_filter
from scipy.signal import fftconvolve

from cases import load, middle, psnr, shake, to_bytes
from command import deblur, verdict

SIDE = 224
NOISE = 0.006
# A picture, the factor by which to shrink it, and its shake. No constant was fitted to these cases.
SCENES = [
    ("formats/exif/Landscape_1.jpg", 3, 1),
    ("formats/misc/display_p3_iphone.jpg", 1, 6),
    ("classic/cameraman.png", 1, 3),
    ("motorcycle_right.png", 2, 2),
    ("astronaut.png", 2, 5),
]
# The most that each may cost on average, in dB.
TARGETS = {
    "linear light": 1.5,
    "lamps above white": 1.5,
    "clipped lamps": 1.5,
    "clipped lamps, linear light": 2.5,
    "hot pixels": 1.5,
    "transparent": 1.5,
    "NaN": 1.5,
    "floats times 1e-6": 0.05,
    "auto against the better light": 0.5,
    "resampled noise, against the best λ": 0.5,
    "once a JPEG, against the best λ": 0.5,
}


def to_light(stored: np.ndarray) -> np.ndarray:
    return np.where(stored < 0.04045, stored / 12.92, ((stored + 0.055) / 1.055) ** 2.4)


def to_stored(light: np.ndarray) -> np.ndarray:
    return np.where(light < 0.0031308, light * 12.92, 1.055 * np.abs(light) ** (1 / 2.4) - 0.055)


def costs(scene: np.ndarray, kernel: np.ndarray, random: np.random.Generator):
    """Each fault's name, with the PSNR without it and with it."""
    noise = NOISE * random.standard_normal((SIDE, SIDE))

    def shoot(scene: np.ndarray, linear: bool = False, noise: np.ndarray = noise) -> np.ndarray:
        blurred = fftconvolve(to_light(scene) if linear else scene, kernel, mode="valid")
        return (to_stored(blurred) if linear else blurred) + noise

    def restore(observed: np.ndarray, *options: str) -> np.ndarray:
        return deblur(observed, kernel, *options)[0]

    truth, plain = middle(scene, SIDE), to_bytes(shoot(scene))
    clean, linear = restore(plain), to_bytes(shoot(scene, linear=True))
    in_linear = psnr(restore(linear), truth)
    yield "linear light", psnr(clean, truth), in_linear
    for observed, automatic in (plain, psnr(clean, truth)), (linear, in_linear):
        better = max(psnr(restore(observed, "--light", light), truth) for light in ("stored", "linear"))
        yield "auto against the better light", better, automatic

    dusk, places = 0.6 * scene, random.integers(24, SIDE - 8, (6, 2))

    def with_lamps(brightness: float, linear: bool) -> float:
        lit = dusk.copy()
        for y, x in places:
            lit[y : y + 3, x : x + 3] = brightness
        return psnr(restore(to_bytes(shoot(lit, linear))), middle(lit, SIDE))

    unlit = psnr(restore(to_bytes(shoot(dusk))), middle(dusk, SIDE))
    yield "lamps above white", unlit, with_lamps(1.8, False)
    yield "clipped lamps", unlit, with_lamps(5, False)
    yield "clipped lamps, linear light", unlit, with_lamps(3, True)

    hot = plain.copy()
    hot[tuple(random.integers(0, SIDE, (2, 30)))] = random.integers(200, 256, 30)
    yield "hot pixels", psnr(clean, truth), psnr(restore(hot), truth)

    radius = np.hypot(*(np.indices(plain.shape) - SIDE / 2))
    alpha, inside = to_bytes(radius < 0.45 * SIDE), radius < 0.45 * SIDE - len(kernel) / 2
    cut_out = restore(np.dstack([np.where(alpha, plain, 0).astype(np.uint8), alpha]))
    yield "transparent", psnr(clean[inside], truth[inside]), psnr(cut_out[inside], truth[inside])

    floats, kept = shoot(scene).astype(np.float32), random.random(plain.shape) > 0.01
    kept[60:70, 100:112] = False
    whole, holed = restore(floats), restore(np.where(kept, floats, np.float32("nan")))
    yield "NaN", psnr(whole[kept], truth[kept]), psnr(holed[kept], truth[kept])
    yield "floats times 1e-6", psnr(whole, truth), psnr(1e6 * restore(floats * np.float32(1e-6)), truth)

    smoothed, jpeg = gaussian_filter(noise, 0.8), io.BytesIO()
    Image.fromarray(to_bytes(shoot(scene, noise=1.5 * noise))).save(jpeg, "JPEG", quality=80)
    resampled = to_bytes(shoot(scene, noise=smoothed * 0.01 / smoothed.std()))
    for name, observed in ("resampled noise", resampled), ("once a JPEG", np.asarray(Image.open(jpeg))):
        restored, printed = deblur(observed, kernel, "--light", "stored")
        own = float(re.findall(r"lambda ([^,]+)", printed)[0])
        others = [restore(observed, "--light", "stored", "--lambda", str(own * factor)) for factor in (0.25, 0.5, 2, 4)]
        yield f"{name}, against the best λ", max(psnr(each, truth) for each in [restored, *others]), psnr(restored, truth)


def run(data: Path) -> bool:
    random, table = np.random.default_rng(0), defaultdict(list)
    for name, shrink, number in SCENES:
        kernel = shake(number, data)
        scene = middle(load(name, True, shrink, data), SIDE + len(kernel) - 1)
        for fault, without, with_it in costs(scene, kernel, random):
            table[fault].append(without - with_it)
    print(f"{'cost in dB':38}  mean  target  each")
    for fault, target in TARGETS.items():
        print(f"{fault:38}{np.mean(table[fault]):6.2f}{target:8.2f} ", *(f"{cost:5.1f}" for cost in table[fault]))
    return verdict("each within its own", all(np.mean(table[fault]) <= target for fault, target in TARGETS.items()))
