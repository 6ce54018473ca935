"""Times proxlab against NumPy, PyProximal and the fastest rivals, and fails if a ratio misses its target."""

import os

# One thread for the peers, and the best kernels that their BLAS has. NumPy reads these as it loads.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
for name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
    os.environ.pop(name, None)

import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
import peers
import problems
import rivals
import workloads
from engines import Browser, run_native, source_of
from workloads import Json, Workload

ROUNDS = 7

Contenders = dict[str, Callable[[], Json]]
Results = dict[str, Json]


class Bench:
    def __init__(self, browser: Browser, folder: Path) -> None:
        self.browser, self.folder, self.missed = browser, folder, 0

    def experiment(self, workload: Workload) -> Json:
        file = self.folder / "truth.png"
        workload.picture().save(file, compress_level=1)
        return workload.experiment(str(file))

    def engines(self, workload: Workload) -> Contenders:
        experiment = self.experiment(workload)
        return {"wasm": partial(self.browser.run, experiment), "native": partial(run_native, experiment)}

    def weights(self, blur: Json) -> peers.Array:
        kernel = self.browser.ask("kernel", blur=blur)
        return np.reshape(kernel["weights"], (kernel["height"], kernel["width"]))

    def arrays(self, workload: Workload) -> tuple[peers.Array, peers.Array]:
        """The truth, channel first, and the kernel."""
        truth = np.ascontiguousarray(np.atleast_3d(workload.picture()).transpose(2, 0, 1)) / 255
        return truth, self.weights(workload.blur)

    def check(self, what: str, value: float, least: float = 0, most: float = float("inf")) -> None:
        met = least <= value <= most
        self.missed += not met
        target = f"at least {least}" if least else f"at most {most}"
        print(f"{'ok    ' if met else 'MISSED'} {what}: {value:.3g} ({target})")

    def against_peers(self, group: list[Workload]) -> None:
        print("\nms an iteration     NumPy  PyProximal      wasm    native   wasm ×  native ×")
        table = []
        for workload in group:
            contenders, arrays = self.engines(workload), self.arrays(workload)
            contenders["numpy"] = partial(peers.run_numpy, workload, *arrays)
            if workload.with_pyproximal:
                contenders["pyproximal"] = partial(peers.run_pyproximal, workload, *arrays)
            results = fastest(contenders, "seconds")
            ms = {name: 1e3 * result["seconds"] / workload.iterations for name, result in results.items()}
            pyproximal = f"{ms['pyproximal']:.3f}" if "pyproximal" in ms else ""
            print(
                f"{workload.name:15}{ms['numpy']:10.3f}{pyproximal:>12}{ms['wasm']:10.3f}{ms['native']:10.3f}"
                f"{ms['numpy'] / ms['wasm']:9.1f}{ms['numpy'] / ms['native']:10.1f}",
                flush=True,
            )
            table.append((workload, results, ms))

        over_numpy = {engine: [ms["numpy"] / ms[engine] for *_, ms in table] for engine in ("wasm", "native")}
        self.check("wasm over NumPy, geometric mean", geometric_mean(over_numpy["wasm"]), least=2.5)
        self.check("wasm over NumPy, worst workload", min(over_numpy["wasm"]), least=1.2)
        self.check("native over NumPy, geometric mean", geometric_mean(over_numpy["native"]), least=4)
        for workload, _, ms in table:
            if "pyproximal" in ms:
                self.check(f"wasm over PyProximal on {workload.name}", ms["pyproximal"] / ms["wasm"], least=12)
        gaps = [abs(results[engine]["psnr"] - results["numpy"]["psnr"]) for _, results, _ in table for engine in over_numpy]
        self.check("largest PSNR difference from NumPy, in dB", max(gaps), most=0.1)

    def against_rivals(self, group: list[Workload]) -> None:
        names = [*rivals.RIVALS, "wasm", "native"]
        print(f"\n{'ms an iteration':24}", *(f"{name:>8}" for name in [*names, "wasm ×", "native ×"]))
        leads: dict[str, list[float]] = {"wasm": [], "native": []}
        gaps = []
        for workload in group:
            others = {name: rivals.prepare(name, workload, *self.arrays(workload)) for name in rivals.RIVALS}
            results = fastest({**others, **self.engines(workload)}, "seconds")
            ms = {name: 1e3 * result["seconds"] / workload.iterations for name, result in results.items()}
            for engine, ratios in leads.items():
                ratios.append(min(ms[name] for name in others) / ms[engine])
            gaps.append(np.ptp([result["psnr"] for result in results.values()]))
            title = "{}, {}×{}".format(workload.name, *workload.size)
            times = [f"{ms[name]:8.3f}" for name in names]
            print(f"{title:24}", *times, *(f"{ratios[-1]:8.2f}" for ratios in leads.values()), flush=True)
        for engine, mean, worst in ("wasm", 1.8, 1.3), ("native", 3, 2):
            self.check(f"{engine} over the best rival, geometric mean", geometric_mean(leads[engine]), least=mean)
            self.check(f"{engine} over the best rival, worst workload", min(leads[engine]), least=worst)
        self.check("largest PSNR difference among them, in dB", max(gaps), most=0.1)

    def other_problems(self) -> None:
        print()
        weights = self.weights(workloads.A.blur)
        contests = [("photon counts", partial(problems.photons, weights), 1), ("sparse recovery", problems.sparse_recovery, 0.5)]
        for name, contest, least in contests:
            for precision in ("f32", "f64"):
                experiment, peer = contest(precision)
                contenders = {"wasm": partial(self.browser.ask, "run", experiment=experiment), "numpy": peer}
                wasm, numpy = fastest(contenders, "seconds").values()
                self.check(f"wasm over NumPy, {name} in {precision}", numpy["seconds"] / wasm["seconds"], least=least)
                self.check("  relative difference of the objectives", abs(wasm["objective"] / numpy["objective"] - 1), most=1e-3)

    def scaling(self) -> None:
        print()
        for workload in workloads.MAIN[:4]:
            large = workloads.tenfold(workload)
            # Equal iterations, since a linesearch's first ones differ from its later ones.
            pair = (replace(workload, iterations=large.iterations), large)
            small_results, large_results = (fastest(self.engines(each), "seconds") for each in pair)
            for engine in ("wasm", "native"):
                small, big = (
                    results[engine]["seconds"] / results[engine]["gradients"] / np.prod(each.size)
                    for results, each in zip((small_results, large_results), pair)
                )
                self.check(f"{engine} time a pixel on {large.name}, over {workload.name}", big / small, most=2)

    def limit(self) -> None:
        print()
        for workload in workloads.MAIN:
            experiment = self.experiment(workload)
            contenders = {"wasm": partial(self.browser.run, experiment), "peak": partial(self.browser.ask, "peak")}
            wasm, peak = fastest(contenders, "seconds").values()
            values = wasm["gradients"] * np.asarray(workload.picture()).size
            added_bytes = values * workloads.ADDITIONS[workload.name] * (4 if workload.precision == "f32" else 8)
            least = peak["seconds"] * added_bytes / peak["bytes"]
            print(f"{workload.name} in wasm takes {wasm['seconds'] / least:.1f} times as long as its convolutions' additions")

    def typed(self) -> None:
        print()
        for solver, iterations in ((workloads.FISTA, 400), (workloads.IMFBS, 100)):
            built_in = self.experiment(replace(workloads.A, solver=solver, iterations=iterations))
            values = {name: value for name, value in solver.items() if name != "method"}
            script = {"method": "script", "source": source_of(solver["method"]), "parameters": values}
            typed = {**built_in, "solvers": [script]}
            for engine, run in (("wasm", self.browser.run), ("native", run_native)):
                text, rust = fastest({"text": partial(run, typed), "rust": partial(run, built_in)}, "seconds").values()
                self.check(f"{engine} typed {solver['method']} over built-in", text["seconds"] / rust["seconds"], most=1.2)

    def two_cores(self) -> None:
        race = self.experiment(replace(workloads.A, iterations=3000))
        race["solvers"] = [{"method": method} for method in ("fista", "fista-cn", "imfbs", "naga")]
        self.check("native race of four, two threads over one", self.gain_of_two(race, "wall"), least=1.7)
        for workload in workloads.MEGAPIXELS:
            gain = self.gain_of_two(self.experiment(workload), "seconds")
            self.check(f"one megapixel run ({workload.name}), two threads over one", gain, least=1.6)

    def gain_of_two(self, experiment: Json, time: str) -> float:
        """The median over pairs of runs. Best rounds would favour one thread, which needs only one core to be quiet."""
        pairs = [(run_native(experiment, 1), run_native(experiment, 2)) for _ in range(ROUNDS)]
        assert all(one["objective"] == two["objective"] for one, two in pairs), "threads have changed a result"
        return median(one[time] / two[time] for one, two in pairs)


def fastest(contenders: Contenders, time: str) -> Results:
    """Each contender's best round. They take turns, so that a slow spell of the machine hits them all."""
    rounds = [{name: run() for name, run in contenders.items()} for _ in range(ROUNDS)]
    return {name: min((results[name] for results in rounds), key=lambda result: result[time]) for name in contenders}


def main() -> int:
    browser = Browser()
    print(f"Chromium {browser.version}, NumPy {np.__version__}, best of {ROUNDS}")
    try:
        with tempfile.TemporaryDirectory() as folder:
            bench = Bench(browser, Path(folder))
            parts = {
                "main": lambda: bench.against_peers(workloads.MAIN),
                "neighbours": lambda: bench.against_peers(workloads.NEIGHBOURS),
                "smooth": lambda: bench.against_peers(workloads.SMOOTH),
                "rivals": lambda: bench.against_rivals(workloads.RIVALLED),
                "rival-neighbours": lambda: bench.against_rivals(workloads.RIVALLED_NEIGHBOURS),
                "problems": bench.other_problems,
                "scaling": bench.scaling,
                "limit": bench.limit,
                "typed": bench.typed,
                "cores": bench.two_cores,
            }
            chosen = sys.argv[1:] or list(parts)
            if not set(chosen) <= set(parts):
                sys.exit(f"choose among {', '.join(parts)}")
            for part in chosen:
                parts[part]()
    finally:
        browser.close()
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
