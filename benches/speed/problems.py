"""Photon counts and sparse recovery: each as an experiment, and the same FISTA in NumPy."""

import base64
import io
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

import numpy as np
import peers
import workloads
from peers import Array
from PIL import Image
from scipy.special import xlogy
from workloads import Json

ITERATIONS = 200
# Counts up to 255 fit an 8-bit picture, so both sides get the very same data.
PEAK, BACKGROUND = 255, 10

Contest = tuple[Json, Callable[[], Json]]


def fista(start: Array, gradient: Callable[[Array], Array], step: float, weight: float) -> tuple[Array, float]:
    x = last = start
    began = time.perf_counter()
    for theta in islice(peers.fista_weights(), ITERATIONS):
        z = peers.displaced(x, theta, x - last)
        last, x = x, peers.displaced(z, -step, gradient(z))
        x -= np.clip(x, -step * weight, step * weight)
    return x, time.perf_counter() - began


def experiment(problem: Json, precision: str) -> Json:
    return {"problem": problem, "precision": precision, "stop": {"iterations": ITERATIONS}, "solvers": [workloads.FISTA]}


def photons(kernel: Array, precision: str) -> Contest:
    """Workload A's picture and blur."""
    truth = np.asarray(workloads.A.picture())[None] / 255
    blur = peers.Deblurring(replace(workloads.A, precision=precision), truth, kernel)
    counts = np.random.default_rng(0).poisson(200 * blur.observed + BACKGROUND).clip(0, 255).astype(np.uint8)
    file = io.BytesIO()
    Image.fromarray(counts[0]).save(file, "png")
    b, beta, weight = (counts / PEAK).astype(blur.observed.dtype), BACKGROUND / PEAK, 1e-3
    gains = blur.periodic_gains(kernel).astype(np.result_type(b, np.complex64))
    adjoint_gains, curvature = gains.conj(), b / beta**2

    def gradient(x: Array) -> Array:
        u = blur.filter(x, gains)
        above = np.maximum(u, 0)
        u -= above
        u *= curvature
        above += beta
        u -= np.divide(b, above, out=above)
        u += 1
        return blur.filter(u, adjoint_gains)

    def run() -> Json:
        x, seconds = fista(b, gradient, 1 / float(curvature.max()), weight)
        mean = blur.filter(x, gains).astype(float) + beta
        return {"seconds": seconds, "objective": (mean - b + xlogy(b, b / mean)).sum() + weight * np.abs(x).sum()}

    problem = {
        "kind": "deblur", "observed": "data:image/png;base64," + base64.b64encode(file.getvalue()).decode(),
        "blur": workloads.A.blur, "photons": {"peak": PEAK, "background": BACKGROUND},
        "regularizer": {"kind": "l1", "lambda": weight},
    }
    return experiment(problem, precision), run


def sparse_recovery(precision: str) -> Contest:
    random, weight = np.random.default_rng(0), 0.02
    matrix = (random.normal(size=(512, 2048)) / 512**0.5).round(4)
    data = matrix[:, :60] @ random.normal(size=60)
    a, b = (array.astype(np.float32 if precision == "f32" else np.float64) for array in (matrix, data))
    step = 1 / float(np.linalg.eigvalsh(matrix @ matrix.T)[-1])

    def run() -> Json:
        x, seconds = fista(np.zeros(2048, a.dtype), lambda z: (a @ z - b) @ a, step, weight)
        return {"seconds": seconds, "objective": ((matrix @ x - data) ** 2).sum() / 2 + weight * np.abs(x).sum()}

    return experiment({"kind": "lasso", "matrix": matrix.tolist(), "data": data.tolist(), "lambda": weight}, precision), run
