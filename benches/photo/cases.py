"""Real photos under measured camera shake, cropped so that the scene goes on outside the frame."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import skimage
from PIL import Image
from scipy.signal import fftconvolve

SIDE = 256
NOISE_LEVELS = (0.005, 0.01, 0.02)

# Files in scikit-image's data folder or in PROXLAB_DATA: whether to make each grey, and the factor by which to
# shrink it. The constants of `proxlab deblur` were fitted to the first group. The second was consulted in choosing
# the regulariser. The third is only reported. The last is smooth, and has a target of its own.
GROUPS = {
    "tuning": [
        ("camera.png", True, 1),
        ("coffee.png", False, 1),
        ("astronaut.png", True, 1),
        ("gravel.png", True, 1),
        ("retina.jpg", False, 3),
        ("moon.png", True, 1),
    ],
    "validation": [
        ("chelsea.png", False, 1),
        ("rocket.jpg", True, 1),
        ("motorcycle_left.png", False, 1),
        ("coins.png", True, 1),
        ("brick.png", True, 1),
        ("grass.png", True, 1),
        ("hubble_deep_field.jpg", False, 2),
        ("ihc.png", True, 1),
    ],
    "held out": [
        ("formats/exif/Landscape_1.jpg", False, 3),
        ("formats/misc/display_p3_iphone.jpg", False, 1),
    ],
    "microscope": [("cell.png", True, 1)],
}


@dataclass
class Case:
    picture: str
    kernel_name: str
    kernel: np.ndarray
    noise: float
    truth: np.ndarray  # rows, columns, channels
    observed: np.ndarray  # the same shape, in 8 bits

    def psnr(self, restored: np.ndarray) -> float:
        return psnr(restored, self.truth)


def psnr(restored: np.ndarray, truth: np.ndarray) -> float:
    return -10 * np.log10(np.mean((np.clip(restored, 0, 1) - np.clip(truth, 0, 1)) ** 2) + 1e-10)


def load(name: str, grey: bool, shrink: int, data: Path) -> np.ndarray:
    photo = Image.open((data if "/" in name else Path(skimage.__file__).parent / "data") / name)
    return np.asarray(photo.convert("L" if grey else "RGB").reduce(shrink)) / 255


def shake(number: int, data: Path) -> np.ndarray:
    kernel = np.loadtxt(data / f"kernels/levin{number}.csv", delimiter=",")
    return kernel / kernel.sum()


def to_bytes(values: np.ndarray) -> np.ndarray:
    return np.round(255 * np.clip(values, 0, 1)).astype(np.uint8)


def middle(picture: np.ndarray, side: int) -> np.ndarray:
    top, left = (picture.shape[0] - side) // 2, (picture.shape[1] - side) // 2
    return picture[top : top + side, left : left + side]


def cases(group: str, data: Path):
    """Each picture at each noise level. The eight kernels take turns."""
    random = np.random.default_rng(list(GROUPS).index(group))
    turn = 0
    for name, grey, shrink in GROUPS[group]:
        scene = np.atleast_3d(load(name, grey, shrink, data))
        for noise in NOISE_LEVELS:
            number = turn % 8 + 1
            turn += 1
            kernel = shake(number, data)
            wider = middle(scene, SIDE + len(kernel) - 1)
            blurred = fftconvolve(wider, kernel[..., None], mode="valid", axes=(0, 1))
            observed = to_bytes(blurred + noise * random.standard_normal(blurred.shape))
            yield Case(Path(name).stem, f"levin{number}", kernel, noise, middle(wider, SIDE), observed)
