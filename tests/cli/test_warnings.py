"""The warnings of reading and matching reach the terminal, the JSON and the report."""

import json

from harness import GENES, TERMS, CommandTest


class Warnings(CommandTest):
    def write_doubtful_study(self):
        """The file of "noise" has a symbol that became a date, and an ambiguous probe."""
        path = self.write_study(members=1, iterations=2)
        self.write_pairs("noise.tsv", [("gene", "paper"), ("1-Mar", "p0")] + [
            (f"probe{i}", f"p{(i + step) % 7}") for i in range(40) for step in (0, 1)])
        self.write("probes.tsv", "spot id\tprobe id\tgene symbol\n" + "".join(
            f"s{i}\tprobe{i}\t{GENES[i]}{'|g100' * (i == 0)}\n" for i in range(40)))
        study = json.loads(path.read_text())
        study["relations"][2]["row-mapping"] = "probes.tsv"
        path.write_text(json.dumps(study))
        return path

    def assert_warned(self, text):
        self.assertIn("1-Mar", text)
        self.assertIn("(probe0)", text)

    def test_run(self):
        done = self.call("run", self.write_doubtful_study(), "--out", "out", "--no-check",
                         "--report")
        self.assert_warned(done.stderr)
        self.assertIn("from “probe id” to “gene symbol”", done.stderr)
        summary = json.loads((self.folder / "out/summary.json").read_text("utf-8"))
        self.assertEqual(len(summary["warnings"]), 2)
        self.assert_warned(" ".join(summary["warnings"]))
        report = (self.folder / "out/report.html").read_text("utf-8")
        self.assert_warned(report.split("Warnings About the Data")[1].split("</ul>")[0])

    def test_json_of_another_command(self):
        found = self.call_json("modules", self.write_doubtful_study())
        self.assert_warned(" ".join(found["warnings"]))

    def test_later_release(self):
        path = self.write_study(members=1, iterations=2)
        self.write_pairs("later.tsv", [("gene", "term"), ("2-Sep", TERMS[0])] + [
            (gene, term) for gene in GENES for term in TERMS[:2]])
        warnings = self.call_json("evaluate", path, "--later", "later.tsv")["warnings"]
        self.assertEqual(len(warnings), 1)
        self.assertRegex(warnings[0], "^later.tsv: .*2-Sep")
