"""A small study in which genes fall into groups that every source but one reveals."""

import json
import random
from pathlib import Path


def gene(index):
    return f'G{index:03}'


def term(index):
    return f'T{index:02}'


def _write(path, lines):
    path.write_text(''.join('\t'.join(map(str, line)) + '\n' for line in lines))


def _matrix(path, genes, columns, value):
    _write(path, [['gene', *columns]] + [
        [gene(g), *(value(g, c) for c in range(len(columns)))] for g in range(genes)])


def write_study(folder, genes=90, terms=18, groups=3, noise=False, **changes):
    """Writes planted.trifuse and its files, and returns its path.

    Gene g and term t belong together if g % groups == t % groups. The types are Gene, Term and
    Sample; the sources are annotations (the target), expression and the constraint interactions.
    `noise` adds the type Batch and the useless relation noise. `changes` replace keys of the study.
    """
    folder = Path(folder)
    dice = random.Random(1)

    def together(a, b):
        return a % groups == b % groups

    def source(name, **ends):
        return {'name': name, **ends, 'file': f'{name}.tsv'}

    _write(folder / 'gene-names.tsv', [(gene(g), f'sym{g}') for g in range(genes)])
    _matrix(folder / 'annotations.tsv', genes, [term(t) for t in range(terms)],
            lambda g, t: int(dice.random() < (0.5 if together(g, t) else 0.01)))
    _matrix(folder / 'expression.tsv', genes, [f'S{s:02}' for s in range(4 * groups)],
            lambda g, s: round(3 * together(g, s) + dice.random(), 3))
    _write(folder / 'interactions.tsv', [
        (gene(a), gene(b), 1) for a in range(genes) for b in range(a)
        if together(a, b) and dice.random() < 0.2])

    study = {
        'trifuse': 1,
        'types': [{'name': 'Gene', 'labels': 'gene-names.tsv'}, {'name': 'Term'},
                  {'name': 'Sample'}],
        'relations': [source('annotations', rows='Gene', columns='Term'),
                      source('expression', rows='Gene', columns='Sample')],
        'constraints': [source('interactions', type='Gene', meaning='similarity')],
        'target': 'annotations',
    }
    if noise:
        _matrix(folder / 'noise.tsv', genes, [f'B{b:02}' for b in range(12)],
                lambda g, b: round(dice.random(), 3))
        study['types'].append({'name': 'Batch'})
        study['relations'].append(source('noise', rows='Gene', columns='Batch'))

    path = folder / 'planted.trifuse'
    path.write_text(json.dumps(study | changes, indent=2))
    return path
