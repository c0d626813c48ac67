"""What `run` says of implied, flagged and collapsed pairs, what it writes for each question, and
how a run of release 1 is used."""

import array
import json
import random
import shutil
from pathlib import Path

from harness import GENES, TERMS, CommandTest, group, records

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


class Shapes(CommandTest):
    def run_target(self, columns, text, *flags, status=0, **keys):
        """Runs the planted study with `text` as its target, and returns the finished process."""
        study = json.loads(self.write_study().read_text())
        study["relations"][0] |= {"columns": columns, **keys}
        study["types"] = [{"name": name} for name in {"Gene", "Domain", "Paper", columns}]
        self.write("annotations.tsv", text)
        self.write("study.trifuse", json.dumps(study))
        return self.call("run", "study.trifuse", "--out", "out", *flags, status=status)

    def read(self, name):
        return (self.folder / "out" / name).read_text()

    def candidates(self):
        return records(self.folder / "out/candidates.tsv")

    def test_a_list(self):
        listed = "\n".join(GENES[:80:4])
        done = self.run_target("List", listed, "--report")
        self.assertIn("Which other genes belong with these 20?", done.stdout.splitlines())
        self.assertEqual(json.loads(self.read("summary.json"))["question"], "list")
        self.assertEqual([int(line["rank"]) for line in self.candidates()], list(range(1, 101)))
        self.assertIn("The genes that fit the list best", self.read("report.html"))
        self.assertNotIn("%*", self.read("report.html"))
        for flags in ["--lowest"], ["--format", "matrix"]:
            self.assertIn("is for a target of measurements",
                          self.run_target("List", listed, *flags, status=1).stderr)

    def test_interactions(self):
        draw = random.Random(1).random
        links = {(a, b) for a in GENES for b in GENES
                 if a < b and group(a) == group(b) and draw() < 0.3}
        text = "gene_a\tgene_b\n" + "".join(f"{b}\t{a}\n" for a, b in sorted(links))
        self.run_target("Gene", text, "--no-check", "--scores", "--report", "--top", 0,
                        "--format", "gmt", "--format", "rnk")
        self.assertEqual(json.loads(self.read("summary.json"))["links"], "symmetric")
        pairs = [(line["Gene A ID"], line["Gene B ID"]) for line in self.candidates()]
        self.assertEqual(sorted(pairs),
                         [(a, b) for a in GENES for b in GENES if a < b and (a, b) not in links])
        self.assertIn("that both have", self.read("report.html"))
        self.assertCountEqual(self.read("candidates.rnk").split()[::2], GENES)
        for gene, _, *partners in map(str.split, self.read("candidates.gmt").splitlines()):
            self.assertCountEqual(partners, [other for other in GENES if other != gene
                                             and tuple(sorted((gene, other))) not in links])
        size = len(GENES)
        scores = array.array("f", (self.folder / "out/scores.npy").read_bytes()[-4 * size * size:])
        for row in range(size):
            self.assertEqual(scores[row * size + row], min(0, *scores[row * size:][:size]))

        self.run_target("Gene", text, "--no-check", "--pairs", "known", "--row", GENES[60],
                        directed=True)
        self.assertEqual({(line["Target Gene ID"], line["Source Gene ID"])
                          for line in self.candidates()},
                         {link for link in links if link[1] == GENES[60]})
        self.assertIn("no votes", self.run_target("Gene", text, "--majority").stderr)
        self.assertGreater(len(self.candidates()), 0)

    def test_measurements(self):
        draw = random.Random(1).random
        truth = {(gene, term): -2e-7 * (group(gene) == group(term)) + 1e-7 * (group(term) == 0)
                 for gene in GENES for term in TERMS}
        missing = {cell for cell in truth if draw() < 0.2}
        text = "\t".join(["gene", *TERMS]) + "".join(
            f"\n{gene}" + "".join("\tNA" if (gene, term) in missing else f"\t{truth[gene, term]:g}"
                                  for term in TERMS) for gene in GENES)
        self.run_target("Term", text, "--lowest", "--per-column", 2, "--format", "matrix",
                        "--report")
        lowest = self.candidates()
        self.assertCountEqual([line["Term ID"] for line in lowest], 2 * TERMS)
        for line in lowest:
            self.assertIn((line["Gene ID"], line["Term ID"]), missing)
            self.assertEqual(group(line["Gene ID"]), group(line["Term ID"]))
            self.assertTrue(0 < float(line["margin"]) < 1e-7 and line["measured"] == "", line)
        completed = {(line["Gene"], term): float(line[term])
                     for line in records(self.folder / "out/completed.tsv") for term in TERMS}
        for cell, value in truth.items():
            self.assertAlmostEqual(completed[cell], value, delta=1e-7 if cell in missing else 0)
        self.assertRegex(self.read("report.html"), r"(?s)The Lowest Predictions.*>-\d\.\d+e-07<")
