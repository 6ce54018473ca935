"""The same methods in NumPy and SciPy, written for speed, and PyProximal's FISTA."""

import time
from collections.abc import Callable, Iterator
from itertools import count, islice

import numpy as np
import pylops
import pyproximal
from numpy.typing import NDArray
from scipy import fft
from workloads import Json, Workload

Array = NDArray[np.floating]
Steps = Iterator[Array]


class Deblurring:
    """F and the forward–backward map on channel-first arrays, with AᵀA diagonalised once."""

    def __init__(self, workload: Workload, truth: Array, kernel: Array) -> None:
        self.weight, self.levels = workload.weight, workload.haar_levels
        self.shape = truth.shape[1:]
        self.periodic = workload.boundary == "periodic"
        gains = self.periodic_gains(kernel) if self.periodic else self.reflecting_gains(kernel)
        real = np.float32 if workload.precision == "f32" else np.float64
        observed = self.filter(truth.copy(), gains)
        self.observed = observed.astype(real)
        self.back_projection = self.filter(observed, gains.conj()).astype(real)
        self.power = (np.abs(gains) ** 2).astype(real)

    def periodic_gains(self, kernel: Array) -> NDArray[np.complexfloating]:
        wrapped = np.zeros(self.shape)
        wrapped[: kernel.shape[0], : kernel.shape[1]] = kernel
        return fft.rfft2(np.roll(wrapped, [-(side // 2) for side in kernel.shape], (0, 1)))

    def reflecting_gains(self, kernel: Array) -> Array:
        down, across = (
            np.cos(np.pi * np.outer(np.arange(length), np.arange(side) - side // 2) / length)
            for length, side in zip(self.shape, kernel.shape)
        )
        return down @ kernel @ across.T

    def filter(self, x: Array, gains: NDArray[np.inexact]) -> Array:
        if self.periodic:
            spectrum = fft.rfft2(x)
            spectrum *= gains
            return fft.irfft2(spectrum, self.shape, overwrite_x=True)
        spectrum = fft.dctn(x, axes=(1, 2))
        spectrum *= gains
        return fft.idctn(spectrum, axes=(1, 2), overwrite_x=True)

    def gradient(self, x: Array) -> Array:
        out = self.filter(x, self.power)
        out -= self.back_projection
        return out

    def step(self, alpha: float, x: Array, gradient: Array) -> Array:
        out = gradient * -alpha
        out += x
        shrink_haar(out, alpha * self.weight, self.levels)
        return out


def shrink_haar(x: Array, threshold: float, levels: int) -> None:
    """Soft thresholding in place, in the Haar basis. Every level's sides must be even."""
    if levels == 0:
        x -= np.clip(x, -threshold, threshold)
        return
    # The sums are left unscaled, so these coefficients are twice the orthonormal ones.
    sums, falls = x[:, ::2] + x[:, 1::2], x[:, ::2] - x[:, 1::2]
    coarse, *details = (op(rows[..., ::2], rows[..., 1::2]) for rows in (sums, falls) for op in (np.add, np.subtract))
    shrink_haar(coarse, 2 * threshold, levels - 1)
    for band in details:
        shrink_haar(band, 2 * threshold, 0)
    for rows, (first, second) in ((sums, (coarse, details[0])), (falls, details[1:])):
        np.add(first, second, out=rows[..., ::2])
        np.subtract(first, second, out=rows[..., 1::2])
    np.add(sums, falls, out=x[:, ::2])
    np.subtract(sums, falls, out=x[:, 1::2])
    x *= 0.25


def norm(x: Array) -> float:
    return float(np.vdot(x, x)) ** 0.5


def displaced(base: Array, weight: float, difference: Array) -> Array:
    """`base + weight·difference`, in the room of `difference`."""
    difference *= weight
    difference += base
    return difference


def fista_weights() -> Iterator[float]:
    t = 1.0
    while True:
        last, t = t, (1 + (1 + 4 * t * t) ** 0.5) / 2
        yield (last - 1) / t


def fista(problem: Deblurring, solver: Json) -> Steps:
    x = last = problem.observed
    for theta in fista_weights():
        z = displaced(x, theta, x - last)
        last, x = x, problem.step(solver["step"], z, problem.gradient(z))
        yield x


def imfbs(problem: Deblurring, solver: Json) -> Steps:
    x = last = problem.observed
    mu = solver["mu1"]
    for theta in fista_weights():
        z = displaced(x, theta, x - last)
        fz, alpha = problem.gradient(z), solver["sigma"]
        while True:
            p = problem.step(alpha, z, fz)
            fp = problem.gradient(p)
            if alpha * norm(fp - fz) <= solver["delta"] * norm(p - z):
                break
            alpha *= solver["theta"]
        r = problem.step(mu, p, fp)
        fp -= problem.gradient(r)
        next_mu = min(mu, solver["rho"] * norm(p - r) / norm(fp))
        last, x, mu = x, displaced(r, mu, fp), next_mu
        yield x


def idfb(problem: Deblurring, solver: Json) -> Steps:
    x = last_q = problem.observed
    mu = solver["mu"]
    for n in count(1):
        fx, alpha = problem.gradient(x), solver["sigma"]
        while True:
            p = problem.step(alpha, x, fx)
            fp = problem.gradient(p)
            q = problem.step(alpha, p, fp)
            change = (1 - mu) * norm(problem.gradient(q) - fp) + mu * norm(fp - fx)
            if alpha * change <= solver["delta"] * (norm(q - p) + norm(p - x)):
                break
            alpha *= solver["theta"]
        x, last_q = displaced(q, n / (n + 1), q - last_q), q
        yield x


def mifbf(problem: Deblurring, solver: Json) -> Steps:
    x, alpha = problem.observed, solver["alpha1"]
    moves: list[Array] = []
    for n, theta in enumerate(fista_weights(), 1):
        z = x.copy()
        for weight, move in zip((theta, (10 * n**3 + n) ** -5.0, (5 * n + 1) ** -2.0), moves):
            # As in proxlab, a weight that cannot change the sum is skipped.
            if weight >= 1e-25:
                z += weight * move
        fz = problem.gradient(z)
        w = problem.step(alpha, z, fz)
        fz -= problem.gradient(w)
        z -= w
        next_alpha = min(alpha + (n + 1) ** -2.0, solver["mu"] * norm(z) / norm(fz))
        following = displaced(w, alpha, fz)
        moves, x, alpha = [following - x, *moves[:2]], following, next_alpha
        yield x


METHODS: dict[str, Callable[[Deblurring, Json], Steps]] = {"fista": fista, "imfbs": imfbs, "idfb": idfb, "mifbf": mifbf}


def run_numpy(workload: Workload, truth: Array, kernel: Array) -> Json:
    steps = METHODS[workload.solver["method"]](Deblurring(workload, truth, kernel), workload.solver)
    started = time.perf_counter()
    x = next(islice(steps, workload.iterations - 1, None))
    seconds = time.perf_counter() - started
    return {"seconds": seconds, "psnr": float(-10 * np.log10(np.mean((x - truth) ** 2)))}


def run_pyproximal(workload: Workload, truth: Array, kernel: Array) -> Json:
    """Its borders are zero, so only its time is compared. A quarter of the iterations gives that."""
    centre = tuple(side // 2 for side in kernel.shape)
    blur = pylops.signalprocessing.Convolve2D(truth.shape, kernel.astype(np.float32), centre, dtype="float32")
    observed = blur @ truth.astype(np.float32).ravel()
    smooth, penalty = pyproximal.L2(Op=blur, b=observed), pyproximal.L1(sigma=workload.weight)
    iterations = workload.iterations // 4
    started = time.perf_counter()
    pyproximal.optimization.primal.ProximalGradient(smooth, penalty, observed, tau=1.0, niter=iterations, acceleration="fista")
    return {"seconds": (time.perf_counter() - started) * workload.iterations / iterations}
