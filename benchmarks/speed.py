"""Our own speed and size figures. Prints Markdown. Memory is read as Linux reports it."""

import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import cq_evolute as ev


def median_seconds(work, prepare=lambda: None, repeats=5):
    """`prepare` makes a new input for each repeat, outside the timing."""
    seconds = []
    for _ in range(repeats):
        given = prepare()
        start = time.perf_counter()
        work(given)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def row(what, measured, target=""):
    print(f"| {what} | {measured} | {target} |", flush=True)


def large_gears():
    def build(teeth):
        return ev.Gear(2, teeth, 20, helix_angle=20).solid()

    build(20)
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    build(1000)
    grown = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1024
    row("Helical z1000, memory above the import", f"{grown:.0f} MB", "300 MB")
    for teeth in (250, 500, 1000, 2000):
        seconds = median_seconds(build, lambda teeth=teeth: teeth)
        row(f"Helical z{teeth}, build", f"{seconds:.2f} s", "2 s" if teeth == 1000 else "")


def step_sizes():
    with tempfile.TemporaryDirectory() as folder:
        for profile in (ev.Involute(), ev.Evolute(5)):
            ev.export_step(ev.Gear(2, 20, 10, profile=profile), path := Path(folder, "gear.step"))
            row(
                f"Spur z20 as STEP, {profile.kind}",
                f"{path.stat().st_size / 1000:.0f} kB",
                "420 kB",
            )


def analyses():
    load = ev.Load(speed=1000, torque=100)
    for helix, target in ((0, "2 ms"), (15, "10 ms")):
        for profile in (ev.Involute(), ev.Evolute(5)):

            def pair(_=None, helix=helix, profile=profile):
                return ev.Pair.of(2, (40, 80), 20, helix_angle=helix, profile=profile)

            name = f"{'helical' if helix else 'spur'} {profile.kind}"
            seconds = median_seconds(lambda new: ev.analyze(new, load), pair, 201)
            row(f"`analyze`, {name}", f"{1000 * seconds:.2f} ms", target)
            row(f"`Pair.of`, {name}", f"{1000 * median_seconds(pair, repeats=201):.2f} ms")


def wear():
    pair, load = ev.Pair.of(4, (20, 60), 20, helix_angle=15), ev.Load(speed=1000, torque=4)
    model = ev.WearModel(method="block", block_hours=100)

    def run(_):
        return ev.analyze(pair, load, materials=("38KhMYuA", "40Kh"), friction=0.001, wear=model)

    row(f"Block wear, a life of {run(None).wear.life:.0e} h", f"{median_seconds(run):.2f} s", "1 s")


def commands():
    def run(*arguments):
        subprocess.run(
            [sys.executable, "-m", "cq_evolute", *arguments], capture_output=True, check=True
        )

    row("`cq-evolute --help`", f"{median_seconds(lambda _: run('--help')):.2f} s", "0.5 s")


def designer():
    conditions = {"ratio": 3.5, "oil": ev.Oil.iso_vg(46), "housing": ev.Housing()}
    for power, speed, friction in ((500, 12000, "schlenk"), (100, 6000, 0.05)):
        load = ev.Load(power=power, speed=speed)
        seconds = median_seconds(
            lambda _, a=load, f=friction: ev.optimize(a, friction=f, **conditions), repeats=3
        )
        row(f"`optimize`, {power} kW at {speed} rpm, oil and housing", f"{seconds:.0f} s", "30 s")


if __name__ == "__main__":
    print("| What | Measured | Target |\n|---|---|---|")
    for benchmark in (large_gears, step_sizes, analyses, wear, commands, designer):
        benchmark()
