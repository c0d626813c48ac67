"""trifuse-cli evaluate, and the benchmark that builds on it."""

import json
import subprocess
import sys
from pathlib import Path

from harness import GENES, PROGRAM, TERMS, CommandTest, group, records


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

    def test_floor_on_the_example(self):
        example = Path(__file__).parents[2] / "data/example/example.trifuse"
        report = self.call_json("evaluate", example)
        self.assertEqual(report["verdict"], "good")
        self.assertGreater(report["pairs"]["model"]["average_precision"], 0.18)
        self.assertGreater(report["objects"]["model"]["average_precision"], 0.35)

    def write_later_release(self):
        """Write the release that completes the groups, and return the pairs that it adds."""
        pairs = [(g, t) for g in GENES for t in TERMS if group(g) == group(t)]
        self.write_pairs("later.tsv", [("gene", "term"), *pairs])
        return set(pairs) - set(self.known)

    def test_later_release(self):
        study = self.write_study()
        added = self.write_later_release()
        time = self.call_json("evaluate", study, "--later", "later.tsv")["time"]
        self.assertEqual(time["later_release"], "later.tsv")
        self.assertEqual(time["not_wound_back"], ["domains", "noise"])
        self.assertEqual(time["all"]["added"], len(added))
        self.assertGreater(time["all"]["model"]["first_100"], 0.8)
        self.assertLess(time["all"]["fame"]["first_100"], 0.4)
        self.assertIn("Against time, unannotated",
                      self.call("evaluate", study, "--later", "later.tsv").stdout)
        self.assertIn("lost.tsv", self.call("evaluate", study, "--later", "lost.tsv",
                                            status=1).stderr)
        self.assertIn("no dates", self.call("evaluate", study, "--time", status=1).stderr)

    def test_run_counts_its_own_candidates_against_time(self):
        study = self.write_study()
        added = self.write_later_release()
        settings = json.loads(study.read_text("utf-8"))
        settings["relations"][0]["later-release"] = "later.tsv"
        study.write_text(json.dumps(settings), "utf-8")
        self.assertIn("against time", self.call("run", study, "--out", "out", "--report").stdout)
        quality = json.loads((self.folder / "out/summary.json").read_text("utf-8"))["quality"]
        best = records(self.folder / "out/candidates.tsv")[:100]
        self.assertAlmostEqual(quality["time"]["all"]["model"]["first_100"],
                               sum((c["Gene ID"], c["Term ID"]) in added for c in best) / 100)
        self.assertIn("id='time-pairs'", (self.folder / "out/report.html").read_text("utf-8"))

    def test_cutoff(self):
        study = self.write_study()
        years = [2010 + i % 10 for i in range(len(self.known))]
        self.write("annotations.tsv", "!gaf-version: 2.2\n" + "".join(
            f"DB\t{gene}\t{gene}\tenables\tGO:00000{term[1:]}\tPMID:1\tIDA\t\tF\t\t\tgene\t"
            f"taxon:1\t{year}0601\tDB\t\t\n" for (gene, term), year in zip(self.known, years)))
        time = self.call_json("evaluate", study, "--cutoff", "2016")["time"]
        self.assertEqual(time["cutoff"], "2016-12-31")
        self.assertEqual(time["all"]["added"], sum(year > 2016 for year in years))
        self.assertIn("2010-06-01", self.call("evaluate", study, "--cutoff", "1999",
                                              status=1).stderr)

    def test_copy_of_the_target_is_named(self):
        study = self.write_study()
        self.write_pairs("noise.tsv", [("gene", "paper"), *self.known])
        report = self.call_json("evaluate", study)
        self.assertEqual((report["verdict"], report["repeating_sources"]), ("leaked", ["noise"]))
        self.assertIn("“noise” repeats the target", report["description"])

    def test_exported_folds_say_what_a_fit_may_see(self):
        self.call("evaluate", self.write_study(), "--folds", 2, "--export-folds", "folds")
        index = json.loads((self.folder / "folds/folds.json").read_text("utf-8"))
        for name, fold in zip(index["pairs"], index["pairs_folds"], strict=True):
            hidden, training, known = (
                set((self.folder / "folds" / fold[part]).read_text("utf-8").splitlines()[2:])
                for part in ("hidden", "training", "known"))
            self.assertEqual(fold["hidden"], name)
            self.assertLessEqual(training, known)
            self.assertFalse(hidden & known)
            self.assertTrue(hidden and training)

    def test_tiny_target_is_no_error(self):
        study = self.write_study()
        self.write_pairs("annotations.tsv", [("gene", "term"), *zip(GENES, TERMS[:9])])
        self.assertEqual(self.call_json("evaluate", study)["verdict"], "unknown")
        self.assertIn("too few", self.call("evaluate", study, "--folds", 5).stdout)

    def test_wrong_calls(self):
        study = self.write_study()
        for flags in (["--folds", 1], ["--folds", -3], ["--folds", 21], ["--method", "magic"],
                      ["--export-folds", "folds"], ["--cutoff", "soon"],
                      ["--cutoff", "2019", "--later", "later.tsv"],
                      ["--export-folds", "folds", "--folds", 2, "--time"]):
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

    def test_the_given_method_decides_how_the_target_is_taken(self):
        study = self.write_study(iterations=5)
        self.write("annotations.tsv", "gene\tterm\tscore\ng000\tt01\t-2\n"
                   + "".join(f"{gene}\t{term}\t1\n" for gene, term in self.known))
        self.assertEqual(self.call_json("evaluate", study)["question"], "measurements")
        self.assertEqual(self.call_json("evaluate", study, "--method", "classic")["question"],
                         "associations")
