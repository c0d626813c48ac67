#!/usr/bin/python3
"""Compare Trifuse with other ways to fuse the same sources, on the same folds of any study.

Prints a Markdown table. The rivals hold the whole target in memory, and the kernels take the
square of the number of objects, so a genome needs several gigabytes.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse as sp
from sklearn.decomposition import NMF
from sklearn.ensemble import RandomForestRegressor
from sklearn.exceptions import ConvergenceWarning
from sklearn.kernel_ridge import KernelRidge
from sklearn.metrics import average_precision_score, roc_auc_score
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.preprocessing import normalize

HIDINGS = ("pairs", "objects")
LEAST_HIDDEN_PER_TERM = 3
DENSE = 0.5  # a source that is fuller than this holds measurements
LARGE_COUNT = 100
PARTS = 5  # of the annotated rows, when each is predicted from the others
DROPPED = 0.5  # of a training row's own pairs
TREES = 100
RIDGES = (0.1, 0.3, 1, 3)
EARLY_RANK = 50


class Study:
    """What `trifuse-cli evaluate --export-folds` wrote."""

    def __init__(self, folder):
        def read(name):
            return sp.csr_matrix(scipy.io.mmread(folder / name))

        listing = json.loads((folder / "folds.json").read_text("utf-8"))
        sources = [{**source, "values": read(source["file"])} for source in listing["sources"]]
        target = next(source for source in sources if source["name"] == listing["target"])
        sources = [source for source in sources if source is not target]
        self.target = target["values"]
        self.folds = {hiding: [(read(fold["known"]), read(fold["hidden"]), fold["skipped_columns"])
                               for fold in listing[f"{hiding}_folds"]] for hiding in HIDINGS}
        self.profiles = [prepare(values) for values in describe(target["rows"], sources)]


def leave(kind, sources):
    """Each source that touches a type: it, the type at its other end, and its values that way."""
    for source in sources:
        if source["rows"] == kind:
            yield source, source["columns"], source["values"]
        elif source["columns"] == kind:
            yield source, source["rows"], source["values"].T.tocsr()


def describe(kind, sources):
    """The objects' profiles in each source, one or two steps away (the paper's section 4.3)."""
    for first, middle, near in leave(kind, sources):
        if middle == kind:
            yield abs(near) / max(abs(near).max(), 1e-300) + sp.identity(near.shape[0])
            continue
        yield near
        for second, _, far in leave(middle, sources):
            if second is not first:
                yield near @ far


def prepare(values):
    """Rows of length 1; measurements are centred first, and large counts logged before that."""
    if values.nnz > DENSE * values.shape[0] * values.shape[1]:
        values = values.toarray()
        if values.min() >= 0 and values.max() > LARGE_COUNT:
            values = np.log1p(values)
        values = values - values.mean(axis=1, keepdims=True)
    return sp.csr_matrix(normalize(values))


def term_frequency(study, known, rows, hiding):
    return np.tile((known > 0).sum(axis=0).A1, (len(rows), 1))


def early_integration(study, known, rows, hiding):
    """One non-negative factorization of all sources side by side (the paper's section 5.5)."""
    parts = [known] + [side.maximum(0) for values in study.profiles for side in (values, -values)]
    joined = sp.hstack([part for part in parts if part.nnz]).tocsr()
    model = NMF(min(EARLY_RANK, *joined.shape), init="nndsvda", max_iter=100, random_state=1)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        return model.fit_transform(joined)[rows] @ model.components_[:, :known.shape[1]]


def supervised(learn):
    """A rival that learns from the annotated rows: learn(train, answers, test) gives scores.

    Where pairs are hidden, a row's known pairs are one more source. Some are dropped from the
    training rows, so that there is something to restore, and no row is scored by a model that was
    trained on it, which would repeat its hidden pairs as zeros.
    """
    def predict(study, known, rows, hiding):
        annotated = np.flatnonzero(known.getnnz(axis=1))
        if hiding == "objects":
            if not study.profiles:
                return term_frequency(study, known, rows, hiding)
            return learn([values[annotated] for values in study.profiles],
                         known[annotated].toarray(), [values[rows] for values in study.profiles])

        thinned = known.copy()
        thinned.data *= np.random.default_rng(1).random(known.nnz) >= DROPPED
        scores = np.zeros((len(rows), known.shape[1]))
        for _, part in KFold(PARTS, shuffle=True, random_state=1).split(rows):
            train = np.setdiff1d(annotated, rows[part])
            scores[part] = learn(
                [values[train] for values in [*study.profiles, normalize(thinned)]],
                known[train].toarray(),
                [values[rows[part]] for values in [*study.profiles, normalize(known)]])
        return scores
    return predict


@supervised
def random_forest(train, answers, test):
    forest = RandomForestRegressor(TREES, max_features="sqrt", min_samples_leaf=2, n_jobs=-1,
                                   random_state=1)
    return forest.fit(sp.hstack(train).tocsc(), answers).predict(sp.hstack(test).tocsr())


@supervised
def multiple_kernels(train, answers, test):
    """Kernel ridge regression on the mean of one cosine kernel per source.

    An inner cross-validation chooses the ridge. Weighting the kernels by their alignment with the
    answers does worse, since it favours the row's own pairs.
    """
    seen, unseen = sp.hstack(train).tocsr(), sp.hstack(test).tocsr()
    mean = answers.mean(axis=0)
    search = GridSearchCV(KernelRidge(kernel="precomputed"), {"alpha": RIDGES},
                          scoring="neg_mean_squared_error",
                          cv=KFold(3, shuffle=True, random_state=1))
    search.fit((seen @ seen.T).toarray() / len(train), answers - mean)
    return search.predict((unseen @ seen.T).toarray() / len(train)) + mean


RIVALS = {
    "Multiple kernels": multiple_kernels,
    "Random forest": random_forest,
    "Early integration": early_integration,
    "Term frequency": term_frequency,
}


def measure(scores, known, hidden, skipped_columns):
    """Average precision over all unknown pairs, and the mean AUROC of the terms."""
    unknown, truth = known.toarray() == 0, hidden.toarray() > 0
    unknown[:, [column - 1 for column in skipped_columns]] = False
    areas = [roc_auc_score(truth[rows, term], scores[rows, term])
             for term, rows in enumerate(unknown.T)
             if LEAST_HIDDEN_PER_TERM <= truth[rows, term].sum() < rows.sum()]
    return average_precision_score(truth[unknown], scores[unknown]), np.mean(areas or [np.nan])


def cross_validate(study, rival):
    """Both measures for each hiding. As in Trifuse, a fold weighs as much as it hides."""
    figures = []
    for hiding in HIDINGS:
        results, weights = [], []
        for known, hidden, skipped in (fold for fold in study.folds[hiding] if fold[1].nnz):
            rows = np.flatnonzero((study.target if hiding == "pairs" else hidden).getnnz(axis=1))
            scores = rival(study, known, rows, hiding)
            results.append(measure(scores, known[rows], hidden[rows], skipped))
            weights.append(hidden.nnz)
        figures += list(np.average(results, axis=0, weights=weights))
    return figures


def evaluate(options, *flags):
    command = [options.program, "evaluate", options.study, "--folds", str(options.folds), *flags]
    done = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=False)
    if done.returncode:
        sys.exit(done.returncode)
    return done.stdout


def pick(report, who):
    return [report[hiding][who].get(key, np.nan)
            for hiding in HIDINGS for key in ("average_precision", "auroc")]


def print_row(name, figures, began):
    cells = [name, *(f"{figure:.3f}" for figure in figures), f"{time.monotonic() - began:.0f}"]
    print("| " + " | ".join(cells) + " |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study")
    parser.add_argument("--folds", type=int, default=5)
    parser.add_argument("--program", default="build/src/cli/trifuse-cli")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        evaluate(options, "--export-folds", folder)
        study = Study(Path(folder))
    print("| method | pairs: AP | pairs: AUROC | objects: AP | objects: AUROC | seconds |")
    print("| --- | --- | --- | --- | --- | --- |")
    for method in ("recommended", "classic"):
        began = time.monotonic()
        report = json.loads(evaluate(options, "--method", method, "--json"))
        print_row(f"Trifuse, `{method}`", pick(report, "model"), began)
    for name, rival in RIVALS.items():
        began = time.monotonic()
        figures = cross_validate(study, rival)
        print_row(name, figures, began)
        if rival is term_frequency and not np.allclose(figures, pick(report, "baseline"),
                                                       equal_nan=True):
            sys.exit("Term frequency scores otherwise in Trifuse: the folds or measures differ.")


if __name__ == "__main__":
    main()
