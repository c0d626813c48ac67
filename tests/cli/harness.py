"""What the command-line tests share: a scratch folder, a small study, and calling the program."""

import csv
import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.environ["TRIFUSE_CLI"]
GROUPS = 4
GENES = [f"g{i:03}" for i in range(120)]
TERMS = [f"t{i:02}" for i in range(16)]
UNANNOTATED = GENES[-12:]


def group(name):
    """The planted group of a gene, term or domain."""
    return int(name[1:]) % GROUPS


def records(path):
    """The lines of a tab-separated file, each as a dictionary by the header's names."""
    with open(path, encoding="utf-8") as lines:
        return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


class CommandTest(unittest.TestCase):
    """Each test has an empty `folder`, in which the program runs."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def call(self, *arguments, status=0, launcher=(), **environment):
        """Run the program, require its exit status, and return the finished process."""
        done = subprocess.run([*launcher, PROGRAM, *map(str, arguments)], cwd=self.folder,
                              encoding="utf-8", capture_output=True,
                              env={**os.environ, **environment}, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def call_json(self, *arguments):
        return json.loads(self.call(*arguments, "--json").stdout)

    def write(self, name, text):
        path = self.folder / name
        path.write_text(text, encoding="utf-8")
        return path

    def write_pairs(self, name, pairs):
        return self.write(name, "".join(f"{row}\t{column}\n" for row, column in pairs))

    def write_study(self, **fit):
        """Write a study with planted groups and return its path; `known` gets the target's pairs.

        The target "annotations" and the source "domains" follow the groups; "noise" does not.
        """
        draw = random.Random(1).random
        domains = [f"d{i:02}" for i in range(24)]
        papers = [f"p{i:02}" for i in range(24)]
        self.known = [(g, t) for g in GENES for t in TERMS
                      if g not in UNANNOTATED and group(g) == group(t) and draw() < 0.7]
        relations = {
            "annotations": ("Term", self.known),
            "domains": ("Domain", [(g, d) for g in GENES for d in domains
                                   if draw() < (0.8 if group(g) == group(d) else 0.02)]),
            "noise": ("Paper", [(g, p) for g in GENES for p in papers if draw() < 0.2]),
        }
        study = {"trifuse": 1, "types": [{"name": "Gene"}], "relations": [],
                 "target": "annotations", "fit": {"members": 3, **fit}}
        for name, (columns, pairs) in relations.items():
            self.write_pairs(f"{name}.tsv", [("gene", columns.lower()), *pairs])
            study["types"].append({"name": columns})
            study["relations"].append(
                {"name": name, "rows": "Gene", "columns": columns, "file": f"{name}.tsv"})
        return self.write("study.trifuse", json.dumps(study))
