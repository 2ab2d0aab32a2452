"""Time whole-process `ask` against the floor, and on a base ten times the size: python -m tests.benchmarks.ask"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from prontuario.base import places

FLOOR = ["-c", "import typer, rich.console, rich.table, rich.panel"]
QUESTIONS = [
    "type a alarm, station disabled",
    "CTC, pp impresenziato, la protezione non si apre per il 5512, lo scambio 3 non ha il controllo",
    "rosso con sotto due gialli fissi alla protezzione",
]
ROUNDS = 15
SCALE = 10
AMBIGUOUS = 3
"""The exit code where the copies of a procedure tie."""
OWN_NAMESPACES = re.compile(r"(?<![\w-])((?:proc|fam|s|w|n):|v:aspect\.)(?=\w)")


def measure(arguments, env):
    """The seconds and the peak megabytes of one process."""
    start = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, *arguments], env=env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, AMBIGUOUS):
        sys.exit(f"failed: {arguments}")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def install(folder, copies):
    """The package as a wheel lays it out, with the books `copies` times under other names and one set of facts."""
    package = folder / "prontuario"
    shutil.copytree(places.PACKAGE, package)
    for name in ("ontology", "kb"):
        shutil.copytree(places.data_folder(name), package / name, dirs_exist_ok=True)
    for path in list(package.rglob("*.ttl")):
        for copy in range(1, copies):
            path.with_suffix(f".{copy}.ttl").write_text(renamed(path.read_text("utf-8"), f"X{copy}"), "utf-8")
    subprocess.run([sys.executable, "-m", "compileall", "-q", package], check=True)
    return os.environ | {"PYTHONPATH": str(folder), "PRONTUARIO_HOME": str(folder / "home")}


def renamed(turtle, mark):
    turtle = re.sub(r"(example/provision/|(?<![\w-])book:(?=\w))", rf"\g<1>{mark}", turtle)
    return OWN_NAMESPACES.sub(rf"\g<1>{mark.lower()}-", turtle)


def figures(copies):
    """The first run's seconds, then the floor's and each question's median seconds and megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        env = install(Path(folder), copies)
        calls = [FLOOR, *(["-m", "prontuario", "ask", question] for question in QUESTIONS)]
        first, _ = measure(calls[1], env)
        rounds = [[measure(call, env) for call in calls] for _ in range(ROUNDS)]
    return first, [tuple(map(median, zip(*runs, strict=True))) for runs in zip(*rounds, strict=True)]


def main():
    first, ((floor, _), *asks) = figures(1)
    print(f"floor {floor:.3f} s; first run {first:.1f} s (at most 15)")
    for question, (seconds, megabytes) in zip(QUESTIONS, asks, strict=True):
        print(f"{seconds:.3f} s, {seconds / floor:.2f}× the floor (1.6), {megabytes:.0f} MB (60): {question[:40]}")
    if "--quick" not in sys.argv:
        large_first, (_, *large_asks) = figures(SCALE)
        slowdown = max(large[0] / small[0] for large, small in zip(large_asks, asks, strict=True))
        print(f"{SCALE}× the base: ask {slowdown:.1f}× as long (3), first run {large_first / first:.1f}× ({SCALE})")


if __name__ == "__main__":
    main()
