"""FISTA on wrapped borders in f32, around the quickest AᵀA that SciPy, FFTW and OpenCV each offer.

All work in place, on one thread, and finish one channel before the next, which keeps it in the cache.
"""

import time
from collections.abc import Callable
from itertools import islice

import cv2
import numpy as np
import pyfftw
from peers import Array, Deblurring, fista_weights
from scipy.signal import correlate2d
from workloads import Json, Workload

# The array that the filter reads, and a call that gives AᵀA of it.
Normal = tuple[Array, Callable[[], Array]]

cv2.setNumThreads(1)


def by_scipy(problem: Deblurring, kernel: Array) -> Normal:
    z = np.empty(problem.shape, np.float32)
    return z, lambda: problem.filter(z, problem.power)


def by_fftw(problem: Deblurring, kernel: Array) -> Normal:
    z, out = (pyfftw.empty_aligned(problem.shape, np.float32) for _ in range(2))
    spectrum = pyfftw.empty_aligned(problem.power.shape, np.complex64)
    forward = pyfftw.FFTW(z, spectrum, axes=(0, 1), flags=["FFTW_MEASURE"])
    backward = pyfftw.FFTW(spectrum, out, axes=(0, 1), direction="FFTW_BACKWARD", flags=["FFTW_MEASURE"])
    # As real numbers, which spares NumPy a conversion.
    parts, gains = spectrum.view(np.float32), np.repeat(problem.power / np.float32(z.size), 2, axis=1)

    def normal() -> Array:
        forward.execute()
        np.multiply(parts, gains, out=parts)
        backward.execute()
        return out

    return z, normal


def by_opencv(problem: Deblurring, kernel: Array) -> Normal:
    squared = correlate2d(kernel, kernel).astype(np.float32)
    down, across = (side // 2 for side in squared.shape)
    z = np.empty(problem.shape, np.float32)
    padded, out = (np.empty(np.add(z.shape, (2 * down, 2 * across)), np.float32) for _ in range(2))
    # Exactly symmetric factors get OpenCV's quicker loops.
    column, row = ((line + line[::-1]) / 2 for line in (squared.sum(1), squared.sum(0)))
    separable = np.linalg.matrix_rank(kernel) == 1

    def normal() -> Array:
        cv2.copyMakeBorder(z, down, down, across, across, cv2.BORDER_WRAP, dst=padded)
        if separable:
            cv2.sepFilter2D(padded, -1, row, column, dst=out, borderType=cv2.BORDER_CONSTANT)
        else:
            cv2.filter2D(padded, -1, squared, dst=out, borderType=cv2.BORDER_CONSTANT)
        return out[down : down + z.shape[0], across : across + z.shape[1]]

    return z, normal


RIVALS = {"SciPy": by_scipy, "FFTW": by_fftw, "OpenCV": by_opencv}


def prepare(name: str, workload: Workload, truth: Array, kernel: Array) -> Callable[[], Json]:
    """Plans once, and gives the call that makes one timed run."""
    problem = Deblurring(workload, truth, kernel)
    z, normal = RIVALS[name](problem, kernel)
    threshold, thetas = workload.weight, list(islice(fista_weights(), workload.iterations))

    def restore(observed: Array, back_projection: Array) -> Array:
        x, last = observed.copy(), observed.copy()
        for theta in thetas:
            np.subtract(x, last, out=z)
            np.multiply(z, theta, out=z)
            np.add(z, x, out=z)
            np.subtract(z, normal(), out=last)
            last += back_projection
            last -= last.clip(-threshold, threshold, out=z)
            x, last = last, x
        return x

    def run() -> Json:
        started = time.perf_counter()
        planes = [restore(*data) for data in zip(problem.observed, problem.back_projection)]
        seconds = time.perf_counter() - started
        return {"seconds": seconds, "psnr": float(-10 * np.log10(np.mean((np.stack(planes) - truth) ** 2)))}

    return run
