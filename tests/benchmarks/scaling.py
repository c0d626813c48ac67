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
STAGES = ("load", "fit", "rank", "check")
COLUMNS = ("study", "method", "iteration s", "share of DGEMM", *(f"{stage} s" for stage in STAGES),
           "Stop s", "peak MB", "estimate MB")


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
    lines = subprocess.run([options.program, study, options.until, str(options.threads)],
                           check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    figures = {key: float(value) for key, value in map(str.split, lines)}
    figures["peak"] = figures[f"{options.until}-peak"]
    figures["stop"] = max(figures.get(f"{stage}-stop", 0) for stage in STAGES)
    return figures


def describe(figures, name, method, dgemm):
    share = count_operations(SHAPES[name]) / figures["iteration"] / dgemm
    pace = ["", ""] if method == "recommended" else [f"{figures['iteration']:.3f}", f"{share:.0%}"]
    return [name, method, *pace,
            *(f"{figures[key]:.1f}" if key in figures else "" for key in (*STAGES, "stop")),
            f"{figures['peak']:,.0f}", f"{figures['estimate']:,.0f}"]


def print_row(cells):
    print("|", " | ".join(cells), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the built tests/benchmarks/stages")
    parser.add_argument("--studies", nargs="+", choices=SHAPES, default=list(SHAPES))
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS)
    parser.add_argument("--iterations", type=int, default=10, help="of the classic method")
    parser.add_argument("--until", choices=STAGES[1:], default="check", help="the last stage")
    parser.add_argument("--threads", type=int, default=0)
    parser.add_argument("--keep", type=Path, help="a folder to keep and reuse the studies in")
    options = parser.parse_args()
    if options.iterations < 2:
        parser.error("timing an iteration takes at least two")

    dgemm = apart(measure_dgemm)
    print(f"DGEMM: {dgemm / 1e9:.0f} GFLOP/s on {len(os.sched_getaffinity(0))} processors\n")
    print_row(COLUMNS)
    print_row(["---"] * len(COLUMNS))
    underestimated = []
    for name in options.studies:
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(options.keep or temporary, name)
            apart(write_data, folder, SHAPES[name])
            for method in options.methods:
                figures = measure(options, folder, name, method)
                print_row(describe(figures, name, method, dgemm))
                if figures["peak"] > max(figures["estimate"], figures["load-peak"]):
                    underestimated.append(f"{name} {method}")
    if underestimated:
        sys.exit(f"The memory estimate was too low for {', '.join(underestimated)}")


if __name__ == "__main__":
    main()
