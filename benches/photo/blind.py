"""Without a kernel: real captures, made-up blurs of each kind, and photos that must come to no harm."""

from pathlib import Path

import numpy as np
from PIL import Image
from scipy.ndimage import zoom
from scipy.optimize import brute
from scipy.signal import fftconvolve

from cases import load, middle, psnr, shake, to_bytes
from command import deblur, verdict

BORDER = 15
CAPTURE_MEAN, CAPTURE_WORST, UNHARMED = 33.5, 28, 35  # dB
LANDSCAPE, PHONE = ("formats/exif/Landscape_1.jpg", 3), ("formats/misc/display_p3_iphone.jpg", 1)


def aligned_psnr(restored: np.ndarray, truth: np.ndarray) -> float:
    """At the best shift in quarters of a pixel, without a border. No estimate can know where its kernel's middle is."""
    height, width = truth.shape
    inner = truth[BORDER:-BORDER, BORDER:-BORDER]

    def loss(shift: np.ndarray) -> float:
        (top, down), (left, across) = divmod(BORDER + shift[0], 1), divmod(BORDER + shift[1], 1)
        part = restored[int(top) :, int(left) :][: height - 2 * BORDER + 1, : width - 2 * BORDER + 1]
        rows = (1 - down) * part[:-1] + down * part[1:]
        return -psnr((1 - across) * rows[:, :-1] + across * rows[:, 1:], inner)

    squares = fftconvolve(restored**2, np.ones_like(inner), mode="valid")
    errors = (squares - 2 * fftconvolve(restored, inner[::-1, ::-1], mode="valid"))[1:-1, 1:-1]
    whole = np.array(np.unravel_index(errors.argmin(), errors.shape)) + 1 - BORDER
    return -loss(brute(loss, [slice(at - 0.75, at + 0.8, 0.25) for at in whole], finish=None))


def disk(radius: float) -> np.ndarray:
    side = 2 * int(radius + 0.5) + 1
    fine = np.hypot(*((np.indices((8 * side, 8 * side)) + 0.5) / 8 - side / 2)) <= radius
    return fine.reshape(side, 8, side, 8).mean((1, 3))


def streak(length: float, degrees: float) -> np.ndarray:
    side = 2 * int(length / 2 + 1) + 1
    along, edges = np.linspace(-length / 2, length / 2, 5000), np.arange(side + 1) - side / 2
    return np.histogram2d(-along * np.sin(np.radians(degrees)), along * np.cos(np.radians(degrees)), edges)[0]


def row(name: str, observed: np.ndarray, truth: np.ndarray) -> tuple[float, float]:
    restored, printed = deblur(observed, None)
    before, after = aligned_psnr(observed / 255, truth), aligned_psnr(restored, truth)
    print(f"{name:38}{before:7.2f}{after:7.2f}  {printed.split(' (')[0]}", flush=True)
    return before, after


def made_up(cases: list, data: Path) -> list[tuple[float, float]]:
    random, scores = np.random.default_rng(0), []
    for (name, shrink), label, kernel, noise in cases:
        scene = load(name, True, shrink, data)
        scene = middle(scene, min(*scene.shape, 6 * len(kernel) + 200))
        blurred = fftconvolve(scene, kernel / kernel.sum(), mode="valid")
        observed = to_bytes(blurred + noise * random.standard_normal(blurred.shape))
        scores.append(row(f"{Path(name).stem}, {label}, {noise:.1%}", observed, middle(scene, len(blurred))))
    return scores


def run(data: Path) -> bool:
    print(f"{'PSNR in dB':38} before  after")
    captures = []
    for file in sorted(data.glob("captures/*-shake*.png")):
        truth = np.asarray(Image.open(file.with_name(file.name.split("-")[0] + "-sharp.png"))) / 255
        captures.append(row(file.stem, np.asarray(Image.open(file)), truth)[1])
    print(f"captures: mean {np.mean(captures):.2f} dB, worst {min(captures):.2f} dB")
    met = np.mean(captures) >= CAPTURE_MEAN and min(captures) >= CAPTURE_WORST
    verdicts = [verdict(f"mean {CAPTURE_MEAN} dB, none under {CAPTURE_WORST}", met)]

    motorcycle, cameraman = ("motorcycle_right.png", 1), ("classic/cameraman.png", 1)
    kinds = [
        (LANDSCAPE, "shake 7", shake(7, data), 0.005),
        (PHONE, "shake 2", shake(2, data), 0.01),
        (cameraman, "shake 6", shake(6, data), 0.01),
        (motorcycle, "shake 4, 63 wide", zoom(shake(4, data), 63 / 27, order=1), 0.005),
        (LANDSCAPE, "disk 3.5", disk(3.5), 0.005),
        (motorcycle, "disk 11", disk(11), 0.005),
        (cameraman, "streak 12", streak(12, 65), 0.01),
        (LANDSCAPE, "streak 41", streak(41, 170), 0.005),
    ]
    verdicts.append(verdict("each gains 2 dB", all(after >= before + 2 for before, after in made_up(kinds, data))))

    hard = [
        (("moon.png", 1), "shake 8", shake(8, data), 0.005),
        (("cell.png", 1), "shake 1", shake(1, data), 0.005),
        (("retina.jpg", 2), "disk 4", disk(4), 0.01),
        (("brick.png", 1), "shake 3", shake(3, data), 0.01),
        (("gravel.png", 1), "shake 7", shake(7, data), 0.005),
        (("rocket.jpg", 1), "shake 1", shake(1, data), 0.01),
        (LANDSCAPE, "shake 5", shake(5, data), 0.05),
    ]
    verdicts.append(verdict("none ends worse", all(after >= before for before, after in made_up(hard, data))))

    sharp = []
    others = "brick.png", "coins.png", "moon.png", "cell.png", "page.png", "rocket.jpg", "ihc.png"
    for name, shrink in [LANDSCAPE, PHONE, cameraman, *((name, 1) for name in others)]:
        scene = load(name, True, shrink, data)
        sharp.append(row(f"{Path(name).stem}, sharp", to_bytes(scene), scene)[1])
    return all([*verdicts, verdict(f"{UNHARMED} dB against itself", min(sharp) >= UNHARMED)])
