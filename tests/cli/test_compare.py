"""trifuse-cli ranks, inits, sources and methods."""

import json

import numpy as np

from harness import GROUPS, CommandTest, records

CLASSIC = {"method": "classic", "solver": "coordinate", "iterations": 15}
QUICK = ("--repeats", 2, "--members", 1)


class CompareTest(CommandTest):
    def write_ranked_study(self, rank, **fit):
        path = self.write_study(**fit)
        study = json.loads(path.read_text("utf-8"))
        for kind in study["types"]:
            kind["rank"] = rank + (kind["name"] == "Gene")
        return self.write(path.name, json.dumps(study))

    def read_factor(self, name):
        lines = [list(line.values()) for line in records(self.folder / f"out/factors/{name}.tsv")]
        return [line[0] for line in lines], np.array([line[1:] for line in lines], dtype=float)

    def test_sweep_saves_its_suggestion(self):
        study = self.write_ranked_study(8, **CLASSIC)
        report = self.call_json("ranks", study, "--type", "Gene", "--range", "2:8", "--apply")
        self.assertEqual([trial["ranks"]["Gene"] for trial in report["trials"]], [*range(2, 9)])
        rank = report["trials"][report["suggestion"]]["ranks"]["Gene"]
        self.assertIn(rank, (GROUPS, GROUPS + 1))
        self.assertEqual(json.loads(study.read_text("utf-8"))["types"][0]["rank"], rank)

    def test_grid_repeats_on_any_number_of_threads(self):
        call = ["ranks", self.write_ranked_study(4, **CLASSIC), "--type", "Gene", "--type", "Term",
                "--points", 2, "--repeats", 2]
        report = self.call_json(*call, "--threads", 1)
        self.assertEqual([trial["label"] for trial in report["trials"]],
                         [f"Gene: {a}, Term: {b}" for a in (2, 10) for b in (2, 8)])
        self.assertEqual(report, self.call_json(*call, "--threads", 3))
        self.assertIn(report["conclusion"], self.call(*call).stdout)

    def test_equation_11_agrees_with_numpy(self):
        fit = {"method": "classic", "members": 1, "tolerance": 0}
        report = self.call_json("inits", self.write_ranked_study(4, **fit), "--repeats", 2)
        self.assertEqual(report["svd_rank"], 5)
        self.assertEqual(len(report["trials"]), 5)
        for trial in report["trials"]:
            for iterations in (1, 20):
                study = self.write_ranked_study(4, init=trial["init"], iterations=iterations, **fit)
                self.call("run", study, "--out", "out", "--no-check")
                (genes, left), (terms, right) = self.read_factor("Gene"), self.read_factor("Term")
                known = set(self.known)
                target = np.array([[(g, t) in known for t in terms] for g in genes], dtype=float)
                link = np.linalg.pinv(left) @ target @ np.linalg.pinv(right).T
                least = np.linalg.norm(np.linalg.svd(target, compute_uv=False)[5:])
                excess = np.linalg.norm(target - left @ link @ right.T) / least - 1
                self.assertAlmostEqual(trial[f"error_after_{iterations}"]["values"][0], excess, 4)

    def test_sources_tell_signal_from_noise(self):
        study = self.write_study()
        worth = {e["source"]: e["worth"] for e in self.call_json("sources", study)["effects"]}
        self.assertEqual(worth["domains"], "useful")
        self.assertIn(worth["noise"], ("useless", "inconclusive", "harmful"))
        self.assertIn("Target alone", self.call("sources", study, "--repeats", 2).stdout)

    def test_ranks_and_starts_measure_the_factors_alone(self):
        study = self.write_study()
        sweep = ("ranks", study, "--type", "Gene", "--range", "1:8", "--points", 3, *QUICK)
        ranks, starts = self.call_json(*sweep), self.call_json("inits", study, *QUICK)
        for trial in ranks["trials"] + starts["trials"]:
            self.assertEqual(trial["factor_average_precision"].keys(),
                             trial["average_precision"].keys())
            self.assertEqual(len(trial["factor_average_precision"]["values"]), 2)
        alone = [trial["factor_average_precision"]["mean"] for trial in ranks["trials"]]
        self.assertGreater(alone[-1], 1.5 * alone[0])
        self.assertIn("factors alone", self.call(*sweep).stdout.splitlines()[0])

    def test_classic_factors_are_the_whole_method(self):
        call = ("inits", self.write_study(**CLASSIC), *QUICK)
        for trial in self.call_json(*call)["trials"]:
            self.assertEqual(trial["factor_average_precision"], trial["average_precision"])
        self.assertNotIn("factors alone", self.call(*call).stdout)

    def test_methods_replace_a_poor_one(self):
        study = self.write_ranked_study(1, **CLASSIC)
        table = self.call("methods", study).stdout
        report = self.call_json("methods", study, "--apply")
        quality = {row["method"]: row["average_precision"] for row in report["methods"]}
        self.assertEqual(list(quality), ["term-frequency", "classic", "factors", "recommended"])
        self.assertEqual(quality["term-frequency"], report["baseline"])
        for figure in quality.values():
            self.assertIn(f"{figure['mean']:.3f} ± {figure['spread']:.3f}", table)

        suggested = report["trials"][report["suggestion"]]
        self.assertEqual(suggested["method"], "recommended")
        self.assertEqual(suggested["factor_average_precision"], quality["factors"])
        saved = json.loads(study.read_text("utf-8"))
        self.assertEqual(saved["fit"].get("method", "recommended"), "recommended")
        self.assertNotIn("rank", saved["types"][0])
        again = self.call_json("methods", study)["trials"][report["suggestion"]]
        self.assertEqual(again["average_precision"], quality["recommended"])

    def test_wrong_calls_and_questions(self):
        study = self.write_study()
        for flags in (["--repeats", 1], ["--members", -1], ["--range", "2:8"], ["--points", 3],
                      ["--type", "Gene", "--range", "8:2"], ["--type", "Gene", "--range", "x"],
                      ["--type", "Gene"] * 3):
            self.call("ranks", study, *flags, status=2)
        self.assertIn("Planet", self.call("ranks", study, "--type", "Planet", status=1).stderr)
        self.assertIn("needs a constraint",
                      self.call("sources", study, "--constraint", "noise", status=1).stderr)
