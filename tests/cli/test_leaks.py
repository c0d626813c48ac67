"""The warning about a source that repeats the target."""

import json

from harness import CommandTest


class Leaks(CommandTest):
    def test_copy_is_named(self):
        path = self.write_study(members=1)
        self.assertNotIn("repeats", self.call("run", path, "--out", "honest").stderr)

        self.write_pairs("copy.tsv", [(term, gene) for gene, term in self.known])
        study = json.loads(path.read_text())
        study["types"].append({"name": "Function"})
        study["relations"].append(
            {"name": "functions", "rows": "Function", "columns": "Gene", "file": "copy.tsv"})
        path.write_text(json.dumps(study))
        self.assertIn("“functions”: This source repeats 100% of the target’s pairs",
                      self.call("run", path, "--out", "copied").stderr)
