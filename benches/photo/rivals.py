"""scikit-image's deconvolutions, mirror-padded and tuned for each picture against the truth."""

import numpy as np
from scipy.optimize import minimize_scalar
from skimage import restoration

from cases import Case

RICHARDSON_LUCY_ITERATIONS = (2, 3, 5, 7, 10, 14, 20, 28, 40, 56, 80, 112, 160)


def score(case: Case, deconvolve) -> float:
    pad = 2 * len(case.kernel)
    planes = np.moveaxis(case.observed / 255, 2, 0)
    restored = [deconvolve(np.pad(plane, pad, mode="symmetric"))[pad:-pad, pad:-pad] for plane in planes]
    return case.psnr(np.dstack(restored))


def best_wiener(case: Case) -> float:
    def loss(exponent: float) -> float:
        return -score(case, lambda plane: restoration.wiener(plane, case.kernel, 10**exponent))

    return -minimize_scalar(loss, bounds=(-4, 1), method="bounded", options={"xatol": 0.05}).fun


def best_richardson_lucy(case: Case) -> float:
    """PSNR rises with the iterations and then falls, so the search ends at the first fall."""
    best = -np.inf
    for iterations in RICHARDSON_LUCY_ITERATIONS:
        psnr = score(case, lambda plane: restoration.richardson_lucy(plane, case.kernel, iterations))
        if psnr < best:
            break
        best = psnr
    return best
