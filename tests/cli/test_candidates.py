"""What `run` says of implied, flagged and collapsed pairs, and how a run of release 1 is used."""

import json
import shutil
from pathlib import Path

from harness import CommandTest, records

FROZEN = Path(__file__).parents[1] / "unit/runs/frozen"
TRANSPORT, ION, SODIUM, POTASSIUM = (f"GO:000001{depth}" for depth in range(4))


class Candidates(CommandTest):
    def pairs(self, *flags):
        self.call("run", FROZEN / "ontology/version-2.trifuse", "--out", "out", "--no-check",
                  *flags)
        return {(line["Gene ID"], line["Term ID"]): line
                for line in records(self.folder / "out/candidates.tsv")}

    def test_an_implied_pair_is_no_candidate(self):
        new, known, implied, both = (self.pairs("--pairs", kind)
                                     for kind in ("new", "known", "implied", "all"))
        self.assertEqual(sorted([*new, *known, *implied]), sorted(both))
        line = implied["G00", TRANSPORT]
        self.assertEqual([line[key] for key in ("known", "implied", "implied_by")],
                         ["no", "yes", f"{SODIUM} sodium ion transport"])
        self.assertFalse(set(self.pairs("--row", "G00")) & set(implied))
        self.pairs("--row", "G00", "--pairs", "all", "--format", "cytoscape")
        kinds = {line["target"]: line["interaction"]
                 for line in records(self.folder / "out/edges.tsv")}
        self.assertEqual([kinds[term] for term in (ION, SODIUM, POTASSIUM)],
                         ["implied", "known", "predicted"])

    def test_flags(self):
        everything = self.pairs()
        for option, flagged in {
            "filtered-out": {("G03", ION), ("G03", POTASSIUM)},
            "negated": {("G06", ION), ("G06", SODIUM), ("G06", POTASSIUM)},
        }.items():
            self.assertEqual({pair for pair, line in everything.items()
                              if line[option.replace("-", "_")] == "yes"}, flagged)
            self.assertEqual(set(self.pairs(f"--{option}", "only")), flagged)
            self.assertEqual(set(self.pairs(f"--{option}", "hide")), set(everything) - flagged)
            self.assertIn(option, self.call("run", "a", "--out", "b", f"--{option}", "x",
                                            status=2).stderr)

    def test_collapse(self):
        everything, collapsed = self.pairs(), self.pairs("--collapse")
        self.assertLess(len(collapsed), len(everything))
        for (gene, term), line in everything.items():
            self.assertEqual((gene, term) in collapsed, not line["more_specific"])
            if line["more_specific"]:
                self.assertIn(term, collapsed[gene, line["more_specific"].split()[0]]["broader"])
        done = self.call("run", self.write_study(), "--out", "out", "--no-check", "--collapse")
        self.assertIn("no ontology", done.stderr)

    def test_little_studied(self):
        everything = self.pairs()
        self.assertEqual(list(self.pairs("--little-studied")),
                         [pair for pair, line in everything.items()
                          if line["little_studied"] == "yes"])
        path = self.write_study()
        study = json.loads(path.read_text())
        path.write_text(json.dumps(study | {"types": study["types"][:2],
                                            "relations": study["relations"][:1]}))
        self.assertIn("--little-studied",
                      self.call("run", path, "--out", "x", "--little-studied", status=1).stderr)

    def test_hit_rates_say_what_they_were_measured_on(self):
        self.call("run", self.write_study(), "--out", "out", "--pairs", "all", "--report")
        self.assertEqual({(bool(line["expected_hit_rate"]), line["hit_rate_measured_on"])
                          for line in records(self.folder / "out/candidates.tsv")},
                         {(True, "hidden_known_pairs"), (False, "")})
        summary = json.loads((self.folder / "out/summary.json").read_text())
        self.assertEqual(summary["hit_rate_measured_on"]["annotated"], "hidden_known_pairs")
        self.assertIn("not the chance that an experiment succeeds",
                      (self.folder / "out/report.html").read_text())

    def test_score_new_does_not_use_a_run_of_another_scorer(self):
        shutil.copytree(FROZEN / "recommended", self.folder, dirs_exist_ok=True)
        arguments = ("score-new", "version-1.trifuse", "--file", "domains=domains.tsv", "--top", 1)
        beside_old_run = self.call_json(*arguments)
        shutil.rmtree(self.folder / "version-1.trifuse-runs")
        self.assertEqual(beside_old_run, self.call_json(*arguments))
        self.assertEqual(beside_old_run["hit_rate_measured_on"], "hidden_known_pairs")
