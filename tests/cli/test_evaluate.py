"""trifuse-cli evaluate, and the benchmark that builds on it."""

import json
import subprocess
import sys
from pathlib import Path

from harness import PROGRAM, TERMS, CommandTest, records


class EvaluateTest(CommandTest):
    def test_gives_the_figures_of_a_run(self):
        study = self.write_study()
        report = self.call_json("evaluate", study)
        self.call("run", study, "--out", "out")
        quality = json.loads((self.folder / "out/summary.json").read_text("utf-8"))["quality"]
        self.assertEqual(report["verdict"], "good")
        for hiding in ("pairs", "objects"):
            self.assertLessEqual(quality[hiding]["model"].items(), report[hiding]["model"].items())
            self.assertEqual(len(report[hiding]["model"]["precision_by_recall"]), 101)
        self.assertIn(report["description"], self.call("evaluate", study).stdout)

    def test_folds_hide_every_pair_once(self):
        report = self.call_json("evaluate", self.write_study(), "--folds", 3, "--terms", "t.tsv")
        terms = records(self.folder / "t.tsv")
        self.assertEqual([term["id"] for term in terms], TERMS)
        for hiding in ("pairs", "objects"):
            self.assertEqual(report[hiding]["hidden"], len(self.known))
            for listed, written in zip(report[hiding]["terms"], terms, strict=True):
                self.assertEqual(listed["hidden"], sum(t == listed["id"] for _, t in self.known))
                self.assertAlmostEqual(listed["auroc"], float(written[f"{hiding}_auroc"]), 5)

    def test_tiny_target_is_no_error(self):
        study = self.write_study()
        self.write_pairs("annotations.tsv", [("gene", "term"), *self.known[:5]])
        self.assertEqual(self.call_json("evaluate", study)["verdict"], "unknown")
        self.assertIn("too few", self.call("evaluate", study, "--folds", 5).stdout)

    def test_wrong_calls(self):
        study = self.write_study()
        for flags in (["--folds", 1], ["--folds", -3], ["--folds", 21], ["--method", "magic"],
                      ["--export-folds", "folds"]):
            self.assertIn(flags[0], self.call("evaluate", study, *flags, status=2).stderr)

    def test_rivals_get_the_same_folds_and_measures(self):
        """The benchmark fails unless scikit-learn scores term frequency exactly as we do."""
        script = Path(__file__).resolve().parent.parent / "benchmarks/rivals.py"
        table = subprocess.check_output(
            [sys.executable, script, self.write_study(), "--folds", "2", "--program", PROGRAM],
            encoding="utf-8")
        *methods, baseline = [line.split("|")[2:6] for line in table.splitlines()[2:]]
        self.assertEqual(len(methods), 5)
        for figures in methods:
            self.assertGreater(float(figures[0]), float(baseline[0]))

    def test_the_given_method_decides_what_can_run(self):
        study = self.write_study(iterations=5)
        self.write("annotations.tsv", "gene\tterm\tscore\ng000\tt01\t-2\n"
                   + "".join(f"{gene}\t{term}\t1\n" for gene, term in self.known))
        self.assertIn("negative", self.call("evaluate", study, status=1).stderr)
        self.assertIn("verdict", self.call_json("evaluate", study, "--method", "classic"))
