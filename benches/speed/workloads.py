"""The workloads, with neighbours that guard against tuning to one size."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

SAMPLES = Path(__file__).parents[2] / "assets" / "samples"

Json = dict[str, Any]

FISTA: Json = {"method": "fista", "step": 1, "inertia": {"kind": "fista"}}
IMFBS: Json = {
    "method": "imfbs", "sigma": 0.2, "theta": 0.4, "delta": 0.4, "rho": 0.4, "mu1": 0.4,
    "inertia": {"kind": "fista"},
}
IDFB: Json = {"method": "idfb", "sigma": 10, "theta": 0.9, "delta": 0.1, "mu": 0.5, "inertia": {"kind": "ratio"}}
MIFBF: Json = {
    "method": "mifbf", "alpha1": 2, "mu": 0.95,
    "growth": {"kind": "power", "exponent": 2, "shift": 1},
    "inertias": [
        {"kind": "fista"},
        {"kind": "formula", "expression": "1/(10*n^3+n)^5"},
        {"kind": "power", "exponent": 2, "scale": 5, "shift": 1},
    ],
}


@dataclass(frozen=True)
class Workload:
    name: str
    sample: str
    size: tuple[int, int]
    blur: Json
    solver: Json
    iterations: int
    boundary: str = "periodic"
    precision: str = "f32"
    haar_levels: int = 0
    tv: bool = False
    weight: float = 1e-7
    with_pyproximal: bool = False

    def picture(self) -> Image.Image:
        return Image.open(SAMPLES / f"{self.sample}.png").resize(self.size, Image.Resampling.LANCZOS)

    def experiment(self, truth: str) -> Json:
        regularizer = {"kind": "haar", "levels": self.haar_levels} if self.haar_levels else {"kind": "tv" if self.tv else "l1"}
        return {
            "version": 1,
            "problem": {
                "kind": "deblur", "truth": truth, "blur": self.blur, "boundary": self.boundary,
                "regularizer": {**regularizer, "lambda": self.weight},
            },
            "precision": self.precision,
            "stop": {"iterations": self.iterations},
            "solvers": [self.solver],
        }


def gaussian(size: int, sigma: float) -> Json:
    return {"kind": "gaussian", "size": size, "sigma": sigma}


def disk(radius: float) -> Json:
    return {"kind": "disk", "radius": radius}


def motion(length: float, angle: float) -> Json:
    return {"kind": "motion", "length": length, "angle": angle}


def shake(side: int, seed: int) -> Json:
    """A smooth random path that fills a square, with the soft rim that a lens gives it."""
    random, along = np.random.default_rng(seed), np.linspace(0, 1, 2000)
    path = [np.sin(np.outer(along, [3, 7, 12]) + random.uniform(0, 7, 3)) @ random.uniform(0.3, 1, 3) for _ in range(2)]
    down, across = (np.arange(side)[:, None] - 1 - (side - 3) * (line - line.min()) / np.ptp(line) for line in path)
    weights = np.exp(-(down**2)) @ np.exp(-(across**2)).T
    return {"kind": "matrix", "rows": (weights / weights.sum()).round(6).tolist()}


A = Workload("A", "camera", (256, 256), gaussian(9, 4), FISTA, 400, with_pyproximal=True)
B = Workload("B", "coffee", (448, 298), disk(6), IMFBS, 30)
C = Workload("C", "coffee", (448, 298), motion(11, 23), FISTA, 80, with_pyproximal=True)
D = Workload(
    "D", "camera", (256, 256), gaussian(9, 4), IDFB, 15,
    boundary="reflect", precision="f64", haar_levels=3, weight=1e-5,
)
E = Workload("E", "chelsea", (820, 1093), gaussian(5, 5), MIFBF, 10)

MAIN = [A, B, C, D, E]

# The additions for a value in one AᵀA, as planned: two passes of 17, 21, 17 and 9 taps, and for B the FFTs
# of a 448×324 tile.
ADDITIONS = {"A": 32, "B": 58, "C": 40, "D": 32, "E": 16}

# Sides a few pixels off, as a crop would leave them.
NEIGHBOURS = [
    replace(A, name="A₁", size=(250, 262), blur=gaussian(7, 3)),
    replace(B, name="B₁", size=(440, 306), blur=disk(5)),
    replace(C, name="C₁", size=(452, 294), blur=motion(13, 60)),
    replace(D, name="D₁", size=(264, 248), blur=gaussian(11, 4)),
    replace(E, name="E₁", size=(830, 1086), blur=gaussian(7, 5)),
]

# NumPy's best case: sides with only small prime factors, and mostly larger kernels, which cost an FFT nothing.
SMOOTH = [
    replace(A, name="A₂", size=(270, 250), blur=gaussian(11, 3)),
    replace(B, name="B₂", size=(450, 300), blur=disk(7)),
    replace(C, name="C₂", size=(480, 320), blur=motion(15, 40)),
    replace(D, name="D₂", size=(240, 288), blur=gaussian(7, 3)),
    replace(E, name="E₂", size=(800, 1080), blur=gaussian(7, 3)),
]

# FISTA on wrapped borders, which the fastest rivals can run too.
RIVALLED = [
    Workload("Gaussian 9", "camera", (256, 256), gaussian(9, 4), FISTA, 400),
    Workload("disk 7", "coffee", (400, 300), disk(7), FISTA, 50),
    Workload("streak 15", "coffee", (437, 301), motion(15, 15), FISTA, 40),
    Workload("shake 19", "camera", (512, 512), shake(19, 1), FISTA, 70),
]
RIVALLED_NEIGHBOURS = [
    Workload("Gaussian 11", "camera", (300, 240), gaussian(11, 3), FISTA, 300),
    Workload("Gaussian 5", "chelsea", (640, 427), gaussian(5, 2), FISTA, 40),
    Workload("disk 5", "coffee", (384, 320), disk(5), FISTA, 50),
    Workload("disk 9", "coffee", (410, 290), disk(9), FISTA, 40),
    Workload("streak 21", "coffee", (480, 320), motion(21, 40), FISTA, 40),
    Workload("streak 11", "coffee", (451, 300), motion(11, 70), FISTA, 40),
    Workload("shake 27", "camera", (640, 480), shake(27, 2), FISTA, 60),
    Workload("shake 15", "camera", (500, 500), shake(15, 3), FISTA, 70),
]

# One run that is large enough to share.
MEGAPIXELS = [
    Workload("Gaussian, l1", "camera", (1000, 1000), gaussian(9, 4), FISTA, 150),
    Workload("shake, l1", "camera", (1024, 1024), shake(19, 1), FISTA, 80),
    Workload("streak, IMFBS, colour", "coffee", (1200, 840), motion(15, 15), IMFBS, 12),
    Workload("disk, Haar, reflecting", "camera", (1200, 840), disk(7), FISTA, 50, boundary="reflect", haar_levels=3),
    Workload("shake, TV, free", "camera", (1000, 1000), shake(19, 1), FISTA, 20, boundary="free", tv=True, weight=1e-4),
]


def tenfold(workload: Workload) -> Workload:
    """The same work on ten times the pixels."""
    width, height = (round(side * 10**0.5) for side in workload.size)
    iterations = max(workload.iterations // 5, 3)
    return replace(workload, name=f"{workload.name}×10", size=(width, height), iterations=iterations)
