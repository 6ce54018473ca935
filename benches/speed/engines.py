"""proxlab in Chromium and natively, behind one call."""

import base64
import json
import os
import subprocess
import time
from pathlib import Path

from workloads import Json


class Browser:
    def __init__(self) -> None:
        script = Path(__file__).with_name("browser.js")
        self.process = subprocess.Popen(["node", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.version: str = self.answer()["version"]

    def answer(self) -> Json:
        assert self.process.stdout
        answer: Json = json.loads(self.process.stdout.readline() or '{"error": "Chromium did not start"}')
        if "error" in answer:
            raise RuntimeError(answer["error"])
        return answer

    def ask(self, request: str, **arguments: object) -> Json:
        print(json.dumps({"request": request, **arguments}), file=self.process.stdin, flush=True)
        return self.answer()

    def run(self, experiment: Json) -> Json:
        picture = base64.b64encode(Path(experiment["problem"]["truth"]).read_bytes()).decode()
        return self.ask("run", experiment=experiment, picture=picture)

    def close(self) -> None:
        self.process.communicate()


def run_native(experiment: Json, threads: int = 1) -> Json:
    """The first solver's row, with the whole command's time as `wall`."""
    file = Path(experiment["problem"]["truth"]).with_suffix(".json")
    file.write_text(json.dumps(experiment))
    environment = {**os.environ, "RAYON_NUM_THREADS": str(threads)}
    started = time.perf_counter()
    output = subprocess.check_output([os.environ["PROXLAB_BIN"], "run", file, "--json"], env=environment)
    return {**json.loads(output)["solvers"][0], "wall": time.perf_counter() - started}


def source_of(method: str) -> str:
    """A built-in method as text."""
    return subprocess.check_output([os.environ["PROXLAB_BIN"], "methods", method, "--source"], encoding="utf-8")
