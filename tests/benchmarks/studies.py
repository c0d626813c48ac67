"""Seeded studies of realistic shape and any size, written as edge lists."""

import json
from typing import NamedTuple

import numpy as np

GROUPS = 50  # object i belongs to group i % GROUPS
WITHIN_GROUP = 0.7  # the share of a sparse source's values that join objects of one group
ID_DIGITS = 7
LINES_AT_ONCE = 1 << 20


class Shape(NamedTuple):
    types: dict  # name: (objects, rank for the classic method)
    sources: list  # (rows, columns, values, whether they are all 1); the target comes first

    def times(self, factor):
        return Shape({name: (size * factor, rank) for name, (size, rank) in self.types.items()},
                     [(a, b, values * factor, flag) for a, b, values, flag in self.sources])


# The counts of the Dictyostelium study of Žitnik et al. (PLoS Comput Biol, 2015).
GENOME = Shape(
    {"Gene": (12873, 200), "Term": (3083, 100), "Phenotype": (503, 30),
     "Publication": (3424, 100), "Pathway": (99, 15), "Reaction": (92, 15), "Stage": (14, 7),
     "Diet": (8, 4), "Heading": (2804, 50)},
    [("Gene", "Term", 46917, True), ("Gene", "Phenotype", 4096, True),
     ("Gene", "Publication", 18713, True), ("Gene", "Pathway", 3111, True),
     ("Gene", "Reaction", 2880, True), ("Gene", "Stage", 146815, False),
     ("Gene", "Diet", 86320, False), ("Publication", "Heading", 42428, False),
     ("Publication", "Term", 3978772, False), ("Pathway", "Term", 106255, False),
     ("Reaction", "Term", 263, True), ("Reaction", "Pathway", 882, True),
     ("Gene", "Gene", 92575, False)])

HUMAN = Shape(
    {"Gene": (20000, 200), "Term": (18000, 200), "Domain": (6000, 100), "Tissue": (54, 20)},
    [("Gene", "Term", 300000, True), ("Gene", "Domain", 40000, True),
     ("Gene", "Tissue", 1000000, False), ("Gene", "Gene", 12000000, False)])

# Each of these strains another part of the memory estimate.
SAMPLES = Shape(
    {"Gene": (8000, 100), "Term": (500, 50), "Sample": (1500, 50)},
    [("Gene", "Term", 40000, True), ("Gene", "Sample", 12000000, False)])
TALL = Shape(
    {"Gene": (200000, 100), "Term": (200, 50), "Domain": (5000, 50)},
    [("Gene", "Term", 1500000, True), ("Gene", "Domain", 1000000, True)])
WIDE = Shape(
    {"Gene": (2200, 100), "Term": (100000, 100), "Domain": (500, 50)},
    [("Gene", "Term", 500000, True), ("Gene", "Domain", 20000, True)])

SHAPES = {"1x": GENOME, "10x": GENOME.times(10), "human": HUMAN, "samples": SAMPLES, "tall": TALL,
          "wide": WIDE}


def draw_cells(random, rows, columns, count, is_network):
    """Exactly `count` different cells; for a network, above the diagonal."""
    if count > rows * columns / 4:
        return np.divmod(np.sort(random.permutation(rows * columns)[:count]), columns)
    cells = np.empty(0, dtype=np.int64)
    while len(cells) < count:
        draws = 2 * (count - len(cells))
        row, column = random.integers(rows, size=draws), random.integers(columns, size=draws)
        in_group = column - column % GROUPS + row % GROUPS
        column = np.where((random.random(draws) < WITHIN_GROUP) & (in_group < columns),
                          in_group, column)
        if is_network:
            row, column = row[row < column], column[row < column]
        cells = np.union1d(cells, row * columns + column)
    return np.divmod(np.sort(random.permutation(cells)[:count]), columns)


def text_column(prefix, numbers, digits, end):
    """Fixed-width fields as a matrix of bytes: far quicker than formatting line by line."""
    template = np.frombuffer(f"{prefix}{'0' * digits}{end}".encode(), dtype=np.uint8)
    field = np.tile(template, (len(numbers), 1))
    for place in range(digits):
        field[:, -2 - place] += (numbers // 10**place % 10).astype(np.uint8)
    return field


def write_source(path, random, shape, source):
    rows, columns, count, is_binary = source
    row, column = draw_cells(random, shape.types[rows][0], shape.types[columns][0], count,
                             rows == columns)
    with open(path, "wb") as out:
        out.write(b"from\tto\tvalue\n")
        for first in range(0, count, LINES_AT_ONCE):
            a, b = row[first:first + LINES_AT_ONCE], column[first:first + LINES_AT_ONCE]
            strength = random.integers(1, 500, size=len(a)) + 500 * ((a - b) % GROUPS == 0)
            out.write(np.hstack([
                text_column(rows[:2], a, ID_DIGITS, "\t"),
                text_column(columns[:2], b, ID_DIGITS, "\t"),
                text_column("1." if is_binary else "0.", strength * (not is_binary), 3, "\n"),
            ]).tobytes())


def source_name(source):
    return f"{source[0]}-{source[1]}".lower()


def write_data(folder, shape):
    """Files that are there already are kept: the same shape always gives the same data."""
    folder.mkdir(parents=True, exist_ok=True)
    for number, source in enumerate(shape.sources):
        path = folder / f"{source_name(source)}.tsv"
        if not path.exists():
            write_source(path.with_suffix(".part"), np.random.default_rng(number), shape, source)
            path.with_suffix(".part").rename(path)


def write_study(path, shape, fit):
    """Classic takes the shape's ranks; the recommended method chooses its own."""
    is_classic = fit.get("method") == "classic"
    study = {
        "trifuse": 1,
        "types": [{"name": name, **({"rank": rank} if is_classic else {})}
                  for name, (_, rank) in shape.types.items()],
        "relations": [],
        "constraints": [],
        "target": source_name(shape.sources[0]),
        "fit": fit,
    }
    for source in shape.sources:
        entry = {"name": source_name(source), "file": f"{source_name(source)}.tsv"}
        if source[0] == source[1]:
            study["constraints"].append({**entry, "type": source[0], "meaning": "similarity"})
        else:
            study["relations"].append({**entry, "rows": source[0], "columns": source[1]})
    path.write_text(json.dumps(study, indent=2), encoding="utf-8")
