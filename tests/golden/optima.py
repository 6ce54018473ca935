"""Writes optima.json: small problems, each with the least objective that SciPy finds for it."""

import base64
import io
import json
from pathlib import Path

import numpy as np
from PIL import Image
from scipy.ndimage import convolve, correlate
from scipy.optimize import minimize
from scipy.special import logsumexp, softmax, xlogy

random = np.random.default_rng(7)
cases = []


def add(name, problem, smooth, size, weight, lipschitz, low=None):
    """`smooth` gives f and its gradient. Splitting x into two signs makes the l1 term linear."""

    def whole(parts):
        value, gradient = smooth(parts[:size] - parts[size:])
        return value + weight * parts.sum(), np.concatenate([weight + gradient, weight - gradient])

    bounds = [(0, None)] * size + [(0, None if low is None else -low)] * size
    options = {"ftol": 0, "gtol": 1e-13, "maxiter": 10**5, "maxfun": 10**5, "maxcor": 40}
    best = minimize(whole, np.zeros(2 * size), jac=True, bounds=bounds, options=options)
    start = smooth(np.zeros(size))[0]
    cases.append({"name": name, "problem": problem, "at_zero": start, "optimum": best.fun, "lipschitz": lipschitz})


def embedded(levels):
    file = io.BytesIO()
    Image.fromarray(levels.astype(np.uint8)).save(file, "png")
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()


kernel = np.array([[0, 1, 0], [2, 10, 1], [0, 1, 1]]) / 16
counts = random.poisson(convolve(200 * random.random((7, 9)) ** 3, kernel, mode="wrap") + 20)
known = random.random(counts.shape) > 0.3
beta = 20 / 255


def poisson(u, b):
    above, below = np.maximum(u, 0) + beta, np.minimum(u, 0)
    value = above - b + xlogy(b, b / above) + (1 - b / beta) * below + b / beta**2 * below**2 / 2
    return value, 1 - b / above + b / beta**2 * below


def squares(u, b):
    return (u - b) ** 2 / 2, u - b


for name, term, masked, low in [
    ("photons", poisson, False, None),
    ("photons, boxed", poisson, False, 0),
    ("photons and a mask", poisson, True, None),
    ("a mask", squares, True, None),
]:
    weights = known if masked else np.ones(counts.shape)

    def smooth(x):
        value, slope = term(convolve(x.reshape(counts.shape), kernel, mode="wrap"), counts / 255)
        return (weights * value).sum(), correlate(weights * slope, kernel, mode="wrap").ravel()

    problem = {
        "kind": "deblur", "observed": embedded(counts), "blur": {"kind": "matrix", "rows": kernel.tolist()},
        "regularizer": {"kind": "l1", "lambda": 0.05}, "start": "zeros",
    }
    problem |= {"photons": {"peak": 255, "background": 20}} if term is poisson else {}
    problem |= {"mask": {"kind": "picture", "picture": embedded(255 * known)}} if masked else {}
    problem |= {} if low is None else {"box": [low, 100]}
    lipschitz = (weights * counts).max() / 255 / beta**2 if term is poisson else 1
    add(name, problem, smooth, counts.size, 0.05, lipschitz, low)

matrix, data = random.normal(size=(11, 19)).round(2), random.normal(size=11).round(2)
problem = {"kind": "lasso", "matrix": matrix.tolist(), "data": data.tolist(), "lambda": 0.5}
residual = lambda x: matrix @ x - data
add("lasso", problem, lambda x: (residual(x) @ residual(x) / 2, matrix.T @ residual(x)), 19, 0.5, np.linalg.norm(matrix, 2) ** 2)

iris = np.loadtxt(Path(__file__).parents[2] / "assets/tables/iris.csv", delimiter=",", skiprows=1, usecols=range(4))
h, hot = np.c_[(iris - iris.mean(0)) / iris.std(0), np.ones(150)], np.eye(3).repeat(50, axis=0)


def logistic(scores):
    return (logsumexp(scores, axis=1).sum() - (scores * hot).sum()) / 150, (softmax(scores, axis=1) - hot) / 150


def one_hot(scores):
    return ((scores - hot) ** 2).sum() / 2, scores - hot


for loss, term, weight, curvature in [("logistic", logistic, 0.02, 1 / 300), ("squares", one_hot, 2, 1)]:

    def smooth(w):
        value, slope = term(h @ w.reshape(5, 3))
        return value, (h.T @ slope).ravel()

    problem = {"kind": "classification", "table": "sample:iris", "test": 0, "nodes": 0, "loss": loss, "lambda": weight}
    add(loss, problem, smooth, 15, weight, curvature * np.linalg.norm(h, 2) ** 2)

lines = ",\n".join(json.dumps(case) for case in cases)
Path(__file__).with_suffix(".json").write_text(f"[\n{lines}\n]\n")
