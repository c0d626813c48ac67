"""The commands similar and score-new."""

from harness import GENES, TERMS, UNANNOTATED, CommandTest, group, records


class Similar(CommandTest):
    def test_seeds_recover_their_group(self):
        self.write("seeds.txt", "g001\nG005\ng009\ng013\nnonsense\n")
        found = self.call_json("similar", self.write_study(), "--seeds", "seeds.txt",
                               "--top", 20, "--out", "all.tsv")
        self.assertEqual(found["seeds"], ["g001", "g005", "g009", "g013"])
        self.assertEqual(found["unrecognized"], ["nonsense"])
        self.assertEqual([group(line["id"]) for line in found["ranking"]], [1] * 20)
        self.assertLess(found["ranking"][0]["p_value"], 0.02)
        self.assertGreater(found["auroc"], 0.8)
        self.assertEqual(len(found["recovery"]), 4)
        written = records(self.folder / "all.tsv")
        self.assertEqual(len(written), len(GENES) - 4)
        self.assertEqual(written[0]["Gene ID"], found["ranking"][0]["id"])

    def test_paths_and_types(self):
        study = self.write_study()
        listed = self.call("similar", study, "--type", "Term", "--list-paths").stdout
        self.assertEqual(listed.splitlines(),
                         ["annotations", "annotations > domains", "annotations > noise"])
        found = self.call_json("similar", study, "--type", "Term", "--seed", "t02",
                               "--path", "annotations > domains", "--top", 3)
        self.assertEqual(found["paths"], ["annotations > domains"])
        self.assertEqual({line["id"] for line in found["ranking"]}, {"t06", "t10", "t14"})
        self.assertNotIn("p_value", found)

    def test_text_warns_of_unknown_seeds(self):
        done = self.call("similar", self.write_study(), "--seed", "g000", "--seed", "x")
        self.assertIn("not recognized: x", done.stderr)
        self.assertIn("Similarity", done.stdout)

    def test_mistakes(self):
        study = self.write_study()
        self.call("similar", study, status=2)
        self.call("similar", study, "--seed", "g000", "--top", -1, status=2)
        for cause, *options in [("g000", "--seed", "x"), ("absent.txt", "--seeds", "absent.txt"),
                                ("Cell", "--seed", "g000", "--type", "Cell"),
                                ("nowhere", "--seed", "g000", "--path", "nowhere")]:
            self.assertIn(cause, self.call("similar", study, *options, status=1).stderr)


class ScoreNew(CommandTest):
    def describe_twins(self, genes):
        """Write each side source's pairs for `genes` under new IDs, and return the options."""
        options = []
        for source in "domains", "noise":
            pairs = [tuple(line.values()) for line in records(self.folder / f"{source}.tsv")]
            self.write_pairs(f"new-{source}.tsv", [
                ("gene", "other"), *((f"n{g[1:]}", other) for g, other in pairs if g in genes)])
            options += ["--file", f"{source}=new-{source}.tsv"]
        return options

    def test_a_new_object_scores_like_its_twin(self):
        twins = UNANNOTATED[:4]
        for method in "recommended", "classic":
            study = self.write_study(method=method)
            found = self.call_json("score-new", study, *self.describe_twins(twins), "--top", 0,
                                   "--no-check")
            self.call("run", study, "--out", method, "--unannotated", "--no-check")
            fitted = {(line["Gene ID"], line["Term ID"]): float(line["score"])
                      for line in records(self.folder / method / "candidates.tsv")}
            self.assertEqual(len(found["predictions"]), len(twins) * len(TERMS))
            for line in found["predictions"]:
                self.assertAlmostEqual(line["score"], delta=0.05,
                                       second=fitted["g" + line["id"][1:], line["column_id"]])
                if line["rank"] == 1 and method == "recommended":
                    self.assertEqual(group(line["column_id"]), group(line["id"]))

    def test_files_may_name_different_objects(self):
        study = self.write_study()
        self.write_pairs("a.tsv", [("gene", "domain"), ("b", "d01"), ("b", "d05"), ("c", "other")])
        self.write_pairs("b.tsv", [("gene", "paper"), ("a", "p01"), ("g000", "p02")])
        done = self.call("score-new", study, "--file", "domains=a.tsv", "--file", "noise=b.tsv",
                         "--top", 1, "--out", "new.tsv")
        lines = records(self.folder / "new.tsv")
        self.assertEqual([line["Gene ID"] for line in lines], ["a", "b", "g000"])
        self.assertEqual(group(lines[1]["Term ID"]), 1)
        self.assertIn("in the fit already", done.stderr)

    def test_mistakes(self):
        study = self.write_study()
        self.write_pairs("odd.tsv", [("gene", "domain"), ("a", "x"), ("b", "y")])
        self.call("score-new", study, status=2)
        self.call("score-new", study, "--file", "noise=a", "--file", "noise=b", status=2)
        for cause, file in [("domains, noise", "annotations=odd.tsv"),
                            ("absent.tsv", "domains=absent.tsv"), ("odd.tsv", "domains=odd.tsv")]:
            self.assertIn(cause, self.call("score-new", study, "--file", file, status=1).stderr)
