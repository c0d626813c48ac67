"""The report of `run`, and the charts of the comparisons."""

import json
from xml.etree import ElementTree

from harness import CommandTest, records

QUICK = ("--repeats", 2, "--members", 1)
RANK_CHARTS = {"precision", "rss", "explained-variance", "cophenetic", "consensus"}


class ReportTest(CommandTest):
    def read_report(self):
        text = (self.folder / "out/report.html").read_text("utf-8")
        self.assertNotIn(str(self.folder), text)
        return ElementTree.fromstring(text)

    def test_it_tells_of_the_run(self):
        study = self.write_study().rename(self.folder / "<b> & co.trifuse")
        self.call("run", study, "--out", "out", "--report")
        page = self.read_report()
        best = records(self.folder / "out/candidates.tsv")[0]
        cells = [cell.text for cell in page.find(".//*[@id='candidates']//tbody/tr")]
        self.assertEqual(cells[1].split()[0], best["Gene ID"])
        self.assertEqual(cells[3], f"{float(best['score']):.3f}")
        self.assertEqual(page.find("head/title").text, "<b> & co")
        self.assertIn("'<b> & co.trifuse'", page.find(".//*[@id='command']/pre").text)
        for section in ("quality", "graph"):
            self.assertIsNotNone(page.find(f".//*[@id='{section}']//{{*}}svg"))

    def test_without_a_check_and_left_over(self):
        study = self.write_study()
        self.call("run", study, "--out", "out", "--report", "--no-check")
        self.assertIsNone(self.read_report().find(".//*[@id='quality']//{*}svg"))
        self.assertIn("report.html", self.call("run", study, "--out", "out", "--no-check").stderr)


class ChartsTest(CommandTest):
    def write_charts(self, *call):
        """Run a comparison, and return the names of its charts, each of which must be an SVG."""
        folder = self.folder / f"charts/{len(list(self.folder.glob('charts/*')))}"
        self.call(*call, *QUICK, "--charts", folder)
        for path in folder.iterdir():
            self.assertTrue(ElementTree.parse(path).getroot().tag.endswith("}svg"))
        return {path.stem for path in folder.iterdir()}

    def test_each_kind(self):
        path = self.write_study(method="classic", solver="coordinate", iterations=10)
        study = json.loads(path.read_text("utf-8"))
        self.write_pairs("links.tsv", [(f"g{i:03}", f"g{i + 4:03}") for i in range(100)])
        study["constraints"] = [{"name": "links", "type": "Gene", "file": "links.tsv"}]
        self.write(path.name, json.dumps(study))

        sweep = ("ranks", path, "--points", 2, "--type", "Gene")
        self.assertEqual(self.write_charts(*sweep), RANK_CHARTS)
        self.assertEqual(self.write_charts(*sweep, "--type", "Term"), RANK_CHARTS)
        self.assertEqual(self.write_charts("inits", path),
                         {"quality", *(f"{y}-by-{x}" for y in ("objective", "target-error")
                                       for x in ("iteration", "time"))})
        self.assertEqual(self.write_charts("sources", path), {"added", "left-out"})
        self.assertEqual(self.write_charts("sources", path, "--constraint", "links"), {"share"})
        self.assertEqual(self.write_charts("methods", path), {"methods"})

    def test_the_factors_are_drawn_beside_the_whole_method(self):
        sweep = ("ranks", self.write_study(), "--points", 2, "--type", "Gene")
        self.assertEqual(self.write_charts(*sweep, "--type", "Term"),
                         RANK_CHARTS | {"factor-precision"})
        self.call(*sweep, *QUICK, "--charts", ".", "--chart-format", "tsv")
        self.assertEqual([point["series"] for point in records(self.folder / "precision.tsv")],
                         ["Whole method"] * 2 + ["Factors alone"] * 2 + ["Term frequency"] * 2)

    def test_formats_and_numbers(self):
        call = ("ranks", self.write_study(), "--type", "Gene", "--points", 3, *QUICK)
        formats = [word for key in ("pdf", "png", "tsv") for word in ("--chart-format", key)]
        report = self.call_json(*call, "--charts", ".", *formats)
        self.assertEqual(report, self.call_json(*call))
        self.assertEqual((self.folder / "rss.pdf").read_bytes()[:4], b"%PDF")
        self.assertEqual((self.folder / "rss.png").read_bytes()[:4], b"\x89PNG")
        self.assertFalse((self.folder / "rss.svg").exists())
        points = records(self.folder / "rss.tsv")
        self.assertEqual(len(points), 3)
        for point, trial in zip(points, report["trials"]):
            self.assertEqual(int(point["Rank of Gene"]), trial["ranks"]["Gene"])
        self.assertIn("rss.pdf", self.call(*call, "--charts", ".").stderr)

    def test_mistakes_are_reported_before_the_comparison(self):
        study = self.write_study()
        for flags in (["--chart-format", "pdf"], ["--charts", ""],
                      ["--charts", "out", "--chart-format", "gif"]):
            self.call("inits", study, *flags, status=2)
        done = self.call("inits", study, "--charts", "domains.tsv/charts", status=1)
        self.assertIn("domains.tsv/charts", done.stderr)
        self.assertEqual(done.stdout, "")
