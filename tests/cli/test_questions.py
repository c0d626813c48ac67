"""trifuse-cli evaluate on a list, interactions, new columns and measurements."""

import json
import re
import shutil
from pathlib import Path

from harness import CommandTest, records

SAMPLES = Path(__file__).parents[1] / "unit/runs/frozen/questions"
WHOLE_GROUP = "".join(f"g{i:02}\n" for i in range(0, 48, 4))
OF_TERMS = re.compile(r"\bterms?\b|association|annotated", re.IGNORECASE)


def entries(path):
    """The entries of a Matrix Market file, by row and column."""
    lines = (line.split() for line in path.read_text().splitlines()[2:])
    return {(int(row), int(column)): float(value) for row, column, value in lines}


class QuestionTest(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(SAMPLES, self.folder, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns("*-runs"))

    def export_folds(self, study):
        self.call("evaluate", study, "--folds", 3, "--export-folds", "folds")
        return json.loads((self.folder / "folds/folds.json").read_text())

    def hidden_in(self, folds, kind):
        return [entries(self.folder / "folds" / name) for name in folds[kind]]

    def test_list(self):
        study = "version-4-list.trifuse"
        self.write("list.txt", WHOLE_GROUP)
        report = self.call_json("evaluate", study)
        self.assertEqual((report["question"], report["verdict"]), ("list", "good"))
        self.assertEqual((report["pairs"]["hidden"], report["objects"]["hidden"]), (12, 0))
        self.assertIn("12 members were hidden in turn", report["description"])
        self.assertIn("of the 48 genes", report["description"])
        text = self.call("evaluate", study, "--folds", 3).stdout
        self.assertTrue(text.startswith("Which other genes belong with these 12?"))
        self.assertNotRegex(text, OF_TERMS)
        folds = self.export_folds(study)
        self.assertEqual(sum(map(len, self.hidden_in(folds, "pairs"))), 12)
        self.assertEqual(folds["objects"], [])

    def test_list_against_time(self):
        self.write("later.txt", WHOLE_GROUP)
        text = self.call("evaluate", "version-4-list.trifuse", "--later", "later.txt").stdout
        self.assertIn("Against time, all", text)
        self.assertNotRegex(text, OF_TERMS)

    def test_short_list_says_why_it_is_not_checked(self):
        self.write("list.txt", "g00\ng04\n")
        report = self.call_json("evaluate", "version-4-list.trifuse", "--terms", "t.tsv")
        self.assertEqual(report["verdict"], "unknown")
        self.assertIn("at least three members", report["description"])

    def test_interactions(self):
        study = "version-4-links.trifuse"
        report = self.call_json("evaluate", study, "--folds", 3, "--terms", "t.tsv")
        self.assertEqual((report["question"], report["verdict"]), ("interactions", "good"))
        self.assertEqual(report["pairs"]["hidden"], len(records(self.folder / "links.tsv")))
        self.assertEqual(len(records(self.folder / "t.tsv")), 48)
        text = self.call("evaluate", study).stdout
        self.assertRegex(text, "Unlinked genes +Model +Best connected")
        self.assertNotRegex(text, OF_TERMS)
        folds = self.export_folds(study)
        self.assertTrue(folds["sources"][0]["symmetric"])
        for fold in folds["pairs_folds"]:
            hidden, seen = (entries(self.folder / "folds" / fold[key])
                            for key in ("hidden", "training"))
            self.assertFalse({pair[::-1] for pair in hidden} & seen.keys())

    def test_interactions_against_time(self):
        pairs = [(f"g{a:02}", f"g{b:02}") for a in range(48) for b in range(a) if a % 4 == b % 4]
        self.write_pairs("later.tsv", [("gene_a", "gene_b"), *pairs])
        added = len(pairs) - len(records(self.folder / "links.tsv"))
        text = self.call("evaluate", "version-4-links.trifuse", "--later", "later.tsv").stdout
        self.assertIn(f"\nThis was checked against time, on the {added} entries", text)
        self.assertIn("Against time, unlinked", text)
        self.assertNotRegex(text, OF_TERMS)

    def test_new_columns(self):
        study = "version-4-columns.trifuse"
        report = self.call_json("evaluate", study, "--folds", 3, "--terms", "t.tsv")
        self.assertEqual(report["question"], "associations")
        self.assertTrue(report["columns"]["beats_baseline"])
        self.assertIn("For terms with all their associations hidden", report["description"])
        for hidden in (sum(int(t["columns_hidden"]) for t in records(self.folder / "t.tsv")),
                       sum(map(len, self.hidden_in(self.export_folds(study), "columns")))):
            self.assertEqual(hidden, report["columns"]["hidden"])

    def test_other_studies_have_no_third_kind(self):
        study = self.write_study()
        self.assertNotIn("columns", self.call_json("evaluate", study, "--terms", "t.tsv"))
        self.assertNotIn("columns_hidden", records(self.folder / "t.tsv")[0])
        self.assertNotIn("columns", self.export_folds(study))

    def test_measurements(self):
        study = "version-4-values.trifuse"
        measured = [float(value) for row in records(self.folder / "values.tsv")
                    for key, value in row.items() if key != "gene" and value != "NA"]
        report = self.call_json("evaluate", study, "--folds", 3, "--terms", "t.tsv")
        cells = report["pairs"]
        self.assertEqual((report["question"], report["verdict"]), ("measurements", "good"))
        self.assertEqual(cells["hidden"], len(measured))
        self.assertLess(cells["model"]["rmse"], cells["both_means"]["rmse"] / 2)
        self.assertIn(f"to within {cells['error_margin']:#.3g}", report["description"])
        self.assertNotIn("average_precision", json.dumps(report))
        for listed, written in zip(cells["terms"], records(self.folder / "t.tsv"), strict=True):
            self.assertAlmostEqual(listed["rmse"], float(written["pairs_rmse"]), 4)
        self.assertNotRegex(self.call("evaluate", study).stdout, OF_TERMS)
        self.assertIn("measurements", self.call("evaluate", study, "--time", status=1).stderr)

    def test_folds_of_measurements_keep_signs_and_zeros(self):
        rows = [[(g * s) % 5 - 2 for s in range(6)] for g in range(12)]
        self.write("values.tsv", "gene\t" + "\t".join("abcdef") + "\n" + "".join(
            "\t".join([f"g{g:02}", *map(str, row)]) + "\n" for g, row in enumerate(rows)))
        folds = self.hidden_in(self.export_folds("version-4-values.trifuse"), "pairs")
        self.assertEqual({pair: value for fold in folds for pair, value in fold.items()},
                         {(g + 1, s + 1): rows[g][s] for g in range(12) for s in range(6)})
