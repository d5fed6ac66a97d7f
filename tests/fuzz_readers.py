"""Fuzzes a reader, which may raise nothing but GearError. Needs `pip install atheris`.

python tests/fuzz_readers.py step|table|design -max_total_time=600
"""

import re
import sys
import tempfile
import warnings
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["cq_evolute"]):
    from cq_evolute import GearError, TabulatedProfile, load_design
    from cq_evolute.design_file.jobs import run_design_file

ROOT = Path(__file__).parent.parent


def step_seeds():
    """The fixture's attributes without its geometry: all of them, and the fewest that load."""
    lines = (ROOT / "tests/fixtures/format_1/pair.step").read_text().splitlines()
    first = next(n for n, line in enumerate(lines) if "'user defined attributes'" in line) + 1
    attributes = ["\n".join(lines[start : start + 6]) for start in range(first, len(lines) - 2, 6)]
    for wanted in ("cq_evolute_(part|format|design)", "cq_evolute_|path_|project|ratio"):
        body = "\n".join(each for each in attributes if re.search(wanted, each))
        yield f"ISO-10303-21;\nDATA;\n{body}\nENDSEC;\nEND-ISO-10303-21;".encode()


def table_seeds():
    text = (ROOT / "samples/rack.csv").read_text()
    yield text.encode()
    yield f"Рейка\r\n{text}".replace(",", ";").replace(".", ",").encode("cp1251")
    yield text.replace(",", "\t").encode("utf-16")


def design_seeds():
    yield (ROOT / "tests/fixtures/format_1/design.toml").read_bytes()
    yield (ROOT / "samples/dry_polyamide.toml").read_bytes()


READERS = {
    "step": (load_design, step_seeds),
    "table": (TabulatedProfile.from_csv, table_seeds),
    "design": (run_design_file, design_seeds),
}

if __name__ == "__main__":
    warnings.simplefilter("error", RuntimeWarning)
    read, seeds = READERS[sys.argv[1]]
    corpus, path = Path(tempfile.mkdtemp()), Path(tempfile.mkdtemp(), "input")
    for number, seed in enumerate(seeds()):
        path.write_bytes(seed)
        read(path)
        (corpus / str(number)).write_bytes(seed)

    def try_one(data):
        path.write_bytes(data)
        with suppress(GearError):
            read(path)

    atheris.Setup([sys.argv[0], str(corpus), "-timeout=10", *sys.argv[2:]], try_one)
    atheris.Fuzz()
