"""Time `import`, on the books and on ten times their text: python -m tests.benchmarks.importing BOOKS"""

import os
import resource
import sys
import tempfile
from pathlib import Path
from statistics import median

from tests.benchmarks.ask import measure
from tests.support.editions import write_pdf

ROUNDS = 15
WORDS = "uno due tre quattro cinque sei sette otto nove dieci".split()
ASK = ["ask", "type a alarm, station disabled"]


def timed(arguments, home):
    """The seconds, CPU seconds and peak megabytes of one command."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds, megabytes = measure(["-m", "prontuario", *map(str, arguments)], os.environ | {"PRONTUARIO_HOME": home})
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return seconds, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, megabytes


def report(name, runs):
    print("{:<28}{:7.2f} s{:7.2f} s CPU{:6.0f} MB".format(name, *map(median, zip(*runs, strict=True))), flush=True)


def tenfold(path, folder):
    """Each repetition has other words, or the import would see that it is the same text and keep one."""
    text = path.read_text("utf-8")
    (folder / path.name).write_text("\n".join(text.replace(" di ", f" {word} ") for word in WORDS), "utf-8")
    return folder / path.name


def main():
    files = sorted(Path(sys.argv[1]).glob("*.txt"))
    with tempfile.TemporaryDirectory() as home:
        timed(ASK, home)  # compiles the base
        report("ask, nothing imported", [timed(ASK, home) for _ in range(ROUNDS)])
        report("import, the text files", [timed(["import", *files], home)])
        report("ask, all imported", [timed(ASK, home) for _ in range(ROUNDS)])
        pdfs = [write_pdf(path.read_text("utf-8"), Path(home, f"{path.stem}.pdf")) for path in files]
        report("import, the same as PDFs", [timed(["import", *pdfs], home)])
        report("import, ten times the text", [timed(["import", *(tenfold(path, Path(home)) for path in files)], home)])


if __name__ == "__main__":
    main()
