"""Time whole-process `study` in every format, once the base is compiled: python -m tests.benchmarks.study"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from prontuario.study.formats import FORMATS

TARGETS = (("IEPL 7", 3, 5), ("all", 60, 1))
"""A topic, the most seconds that it may take, and the rounds."""


def measure(arguments, env):
    """The seconds of one process: on the clock, and of CPU."""
    start, before = time.perf_counter(), sum(os.times()[2:4])
    subprocess.run([sys.executable, "-m", "prontuario", *arguments], env=env, check=True, capture_output=True)
    return time.perf_counter() - start, sum(os.times()[2:4]) - before


def main():
    slow = False
    with tempfile.TemporaryDirectory() as folder:
        env, output = os.environ | {"PRONTUARIO_HOME": folder}, Path(folder, "output")
        measure(["list", "books"], env)
        for topic, most, rounds in TARGETS:
            for name in FORMATS:
                call = ["study", topic, "--format", name, "-o", str(output), "--force"]
                clock, cpu = map(median, zip(*(measure(call, env) for _ in range(rounds)), strict=True))
                slow |= clock > most
                size = output.stat().st_size / 1e6
                print(f"{topic:7} {name:5} {clock:5.1f} s (at most {most}), {cpu:5.1f} s of CPU, {size:.2f} MB")
    sys.exit(slow)


if __name__ == "__main__":
    main()
