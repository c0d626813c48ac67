#!/usr/bin/python3
"""Time and peak memory of runs on generated studies; see docs/dev/measuring.md."""

import argparse
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from studies import SHAPES, write_data, write_study

METHODS = ("multiplicative", "coordinate", "recommended")
DENSE_FROM = 0.25  # the fullness from which the engine stores a relation densely
DGEMM_SIZE = 2000
RUN_STAGES = ("load", "fit", "rank", "check")
STAGES = (*RUN_STAGES, "open", "sweep")
COLUMNS = ("study", "method", "iteration s", "share of DGEMM", *(f"{stage} s" for stage in STAGES),
           "first point s", "Stop s", "peak MB", "estimate MB")

# The limits on the recommended method. Those in runs are multiples of the whole run of `1x`.
MOST_SWEEP_RUNS = 4
MOST_FIRST_POINT_RUNS = 0.5
MOST_TENFOLD_RUNS = 15
MOST_OPENING_SECONDS = 2


def apart(function, *arguments):
    """Call in another process, since a child's peak memory starts from its parent's."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(function, arguments)


def measure_dgemm():
    """Operations per second of the system's BLAS on all processors, at its best of five."""
    a = np.random.default_rng(0).random((DGEMM_SIZE, DGEMM_SIZE))
    b, out = a.copy(), a.copy()
    times = []
    for _ in range(5):
        start = time.perf_counter()
        np.dot(a, b, out=out)
        times.append(time.perf_counter() - start)
    return 2 * DGEMM_SIZE**3 / min(times)


def count_operations(shape):
    """The least that a classic iteration's matrix products take, with either solver."""
    total = sum(5 * size * rank**2 for size, rank in shape.types.values())
    for rows, columns, values, _ in shape.sources:
        (n, k), (m, j) = shape.types[rows], shape.types[columns]
        entries = n * m if rows != columns and values > DENSE_FROM * n * m else values
        total += 2 * entries * (k + j) + (6 * k * j * min(n, m) if rows != columns else 0)
    return total


def measure(options, folder, name, method):
    """The figures that tests/benchmarks/stages.c prints, by name."""
    fit = {} if method == "recommended" else {
        "method": "classic", "solver": method, "iterations": options.iterations, "tolerance": 0,
        "members": 1}
    study = folder / f"{method}.trifuse"
    write_study(study, SHAPES[name], fit)
    # Only the default study of a genome is opened again and swept, unless that is asked for.
    until = options.until or ("sweep" if (name, method) == ("1x", "recommended") else "check")
    lines = subprocess.run([options.program, study, until, str(options.threads)],
                           check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    figures = {key: float(value) for key, value in map(str.split, lines)}
    figures["peak"] = max(figures.get(f"{stage}-peak", 0) for stage in RUN_STAGES)
    figures["stop"] = max(figures.get(f"{stage}-stop", 0) for stage in (*RUN_STAGES, "sweep"))
    if "check" in figures:
        figures["run"] = sum(figures[stage] for stage in RUN_STAGES)
    return figures


def describe(figures, name, method, dgemm):
    share = count_operations(SHAPES[name]) / figures["iteration"] / dgemm
    pace = ["", ""] if method == "recommended" else [f"{figures['iteration']:.3f}", f"{share:.0%}"]
    return [name, method, *pace,
            *(f"{figures[key]:.1f}" if key in figures else ""
              for key in (*STAGES, "first-point", "stop")),
            f"{figures['peak']:,.0f}", f"{figures['estimate']:,.0f}"]


def check_limits(measured):
    """Print each limit that was measured, and return the names of those that were passed."""
    genome, tenfold = (measured.get((name, "recommended"), {}) for name in ("1x", "10x"))
    run = genome.get("run")
    passed = []
    for name, seconds, unit, most in (
            ("a sweep, in runs", genome.get("sweep"), run, MOST_SWEEP_RUNS),
            ("its first point, in runs", genome.get("first-point"), run, MOST_FIRST_POINT_RUNS),
            ("ten times the size, in runs", tenfold.get("run"), run, MOST_TENFOLD_RUNS),
            ("opening a run, in seconds", genome.get("open"), 1, MOST_OPENING_SECONDS)):
        if seconds and unit:
            print(f"{name}: {seconds / unit:.2f} (at most {most})")
            if seconds / unit > most:
                passed.append(name)
    return passed


def print_row(cells):
    print("|", " | ".join(cells), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the built tests/benchmarks/stages")
    parser.add_argument("--studies", nargs="+", choices=SHAPES, default=list(SHAPES))
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS)
    parser.add_argument("--iterations", type=int, default=10, help="of the classic method")
    parser.add_argument("--until", choices=STAGES[1:], help="the last stage")
    parser.add_argument("--threads", type=int, default=0)
    parser.add_argument("--keep", type=Path, help="a folder to keep and reuse the studies in")
    options = parser.parse_args()
    if options.iterations < 2:
        parser.error("timing an iteration takes at least two")

    dgemm = apart(measure_dgemm)
    print(f"DGEMM: {dgemm / 1e9:.0f} GFLOP/s on {len(os.sched_getaffinity(0))} processors\n")
    print_row(COLUMNS)
    print_row(["---"] * len(COLUMNS))
    measured = {}
    for name in options.studies:
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(options.keep or temporary, name)
            apart(write_data, folder, SHAPES[name])
            for method in options.methods:
                figures = measured[name, method] = measure(options, folder, name, method)
                print_row(describe(figures, name, method, dgemm))
    print()
    faults = check_limits(measured) + [
        f"the memory estimate of {name} {method}" for (name, method), figures in measured.items()
        if figures["peak"] > max(figures["estimate"], figures["load-peak"])]
    if faults:
        sys.exit(f"These limits were passed: {'; '.join(faults)}")


if __name__ == "__main__":
    main()
