"""The command similar with the list scorer, and the queries on targets of other shapes."""

import json
import random
import statistics

from harness import GENES, CommandTest, group, records

SEEDS = [gene for gene in GENES if group(gene) == 1][:12]


class LikeThese(CommandTest):
    def ask(self, *options, seeds=SEEDS, study=None):
        self.write("seeds.txt", "\n".join(seeds))
        return self.call_json("similar", study or self.write_study(), "--seeds", "seeds.txt",
                              *options)

    def test_sources_are_weighed_and_can_be_left_out(self):
        found = self.ask("--top", 15)
        weights = {line["source"]: line["weight"] for line in found["weights"]}
        self.assertEqual(found["paths"], list(weights))
        self.assertEqual(found["paths"][-1], "noise")
        self.assertAlmostEqual(sum(weights.values()), 1, places=4)
        self.assertEqual({group(line["id"]) for line in found["ranking"]}, {1})
        self.assertLess(found["p_value"], 0.001)

        found = self.ask("--without", "annotations", "--without", "domains")
        self.assertEqual(found["weights"], [{"source": "noise", "weight": 1}])
        self.assertGreater(found["p_value"], 0.05)
        self.assertIn("expected_hit_rate", found["ranking"][0])

    def test_the_annotation_that_seeds_were_picked_for_is_no_evidence(self):
        study = self.write_study()
        picked = random.Random(2).sample(GENES, 16)
        for seeds in (picked, picked[:6]):
            self.write_pairs("annotations.tsv", [
                ("gene", "term"), *self.known, *((gene, "picked") for gene in picked),
                *((gene, f"narrower{i % 2}") for i, gene in enumerate(picked))])
            found = self.ask(seeds=seeds, study=study)
            self.assertEqual(found["defining"][0]["id"], "picked")
            self.assertIn("“picked”", found["verdict"])
            self.assertLess(found["auroc"], 0.7)
        # The ranking still uses it to find the others that have it, so it has no hit rates.
        self.assertLessEqual({line["id"] for line in found["ranking"][:5]}, set(picked))
        self.assertNotIn("expected_hit_rate", found["ranking"][0])

    def test_random_seeds_are_at_chance(self):
        study, draw = self.write_study(), random.Random(3)
        found = [self.ask(seeds=draw.sample(GENES, 8), study=study) for _ in range(20)]
        self.assertAlmostEqual(statistics.mean(one["auroc"] for one in found), 0.5, delta=0.1)
        self.assertLessEqual(sum(one["p_value"] <= 0.05 for one in found), 3)

    def test_any_type_and_method(self):
        found = self.ask("--type", "Term", "--top", 3, seeds=["t02"],
                         study=self.write_study(method="classic"))
        self.assertEqual({line["id"] for line in found["ranking"]}, {"t06", "t10", "t14"})
        self.assertEqual(found["recovery"], [])

    def test_exports(self):
        found = self.ask("--top", 5, "--out", "best.tsv", "--evidence")
        best = [line["id"] for line in found["ranking"]]
        written = records(self.folder / "best.tsv")
        self.assertEqual([line["Gene ID"] for line in written], best)
        self.assertIn("domains: ", "".join(written[0].values()))
        for name in ("list", "gmt", "rnk", "cytoscape", "csv", "xlsx"):
            self.ask("--top", 5, "--out", name, "--format", name)
        self.assertEqual((self.folder / "list").read_text().split(), best)
        self.assertEqual((self.folder / "gmt").read_text().split()[2:], best)
        self.assertEqual((self.folder / "rnk").read_text().count("\n"), len(GENES) - len(SEEDS))

    def test_chaining_takes_the_usual_paths(self):
        found = self.ask("--chain")
        self.assertEqual(found["paths"], ["annotations", "domains", "noise"])
        self.assertEqual(found["draws"], 999)
        self.assertNotIn("weights", found)

    def test_mistakes(self):
        start = "similar", self.write_study(), "--seed", "t00", "--type", "Term"
        for options in (["--chain", "--without", "noise"], ["--evidence"],
                        ["--format", "pdf", "--out", "x"]):
            self.call(*start, *options, status=2)
        self.assertIn("“absent”", self.call(*start, "--without", "absent", status=1).stderr)
        self.assertIn("at least one source",
                      self.call(*start, "--without", "annotations", status=1).stderr)


class OtherTargets(CommandTest):
    def write_target(self, columns, lines):
        """Put another target in the place of the annotations, and describe two new genes."""
        study = json.loads(self.write_study().read_text())
        study["relations"][0].update(columns=columns)
        study["types"] = [t for t in study["types"] if t["name"] != "Term" or columns == "Term"]
        self.write("annotations.tsv", "".join("\t".join(map(str, line)) + "\n" for line in lines))
        self.write_pairs("new.tsv", [("gene", "domain"),
                                     *((f"n{i % 2}", f"d{i:02}") for i in range(24) if i % 4 < 2)])
        return self.write("study.trifuse", json.dumps(study))

    def predict(self, study):
        for way in ([], ["--chain"]):
            found = self.call_json("similar", study, "--seed", "g002", "--seed", "g006", *way)
            self.assertEqual({group(line["id"]) for line in found["ranking"][:10]}, {2})
        return self.call_json("score-new", study, "--file", "domains=new.tsv")["predictions"]

    def test_list(self):
        lines = self.predict(self.write_target("Term", [[gene] for gene in SEEDS]))
        self.assertEqual([line["id"] for line in lines], ["n1", "n0"])

    def test_interactions(self):
        draw = random.Random(4).random
        links = [(a, b) for a in GENES for b in GENES
                 if a < b and group(a) == group(b) and draw() < 0.3]
        lines = self.predict(self.write_target("Gene", [("gene_a", "gene_b"), *links]))
        self.assertEqual({group(line["id"]) == group(line["column_id"]) for line in lines}, {True})

    def test_measurements(self):
        draw, samples = random.Random(5), [f"s{i:02}" for i in range(24)]

        def cell(gene, sample):
            value = (-40 if group(gene) == group(sample) else 10) + draw.gauss(0, 1)
            return "NA" if draw.random() < 0.2 else f"{value:.2f}"

        lines = self.predict(self.write_target(
            "Term", [["id", *samples], *([g, *(cell(g, s) for s in samples)] for g in GENES)]))
        self.assertEqual(len(lines), 2 * len(samples))
        for line in lines:
            self.assertNotIn("expected_hit_rate", line)
            expected = -40 if group(line["id"]) == group(line["column_id"]) else 10
            self.assertAlmostEqual(line["score"], expected, delta=15)
