"""The files that `run` writes, its filters, and its failures."""

import array
import ast
import json
import os
import pty
import re
import shutil
import signal
import subprocess
import zipfile
from xml.etree import ElementTree

from harness import GENES, PROGRAM, TERMS, CommandTest, group, records


class Run(CommandTest):
    def setUp(self):
        super().setUp()
        self.study = self.write_study()
        self.out = self.folder / "out"

    def candidates(self, *flags):
        self.call("run", self.study, "--out", self.out, *flags)
        return records(self.out / "candidates.tsv")

    def edit(self, change):
        study = json.loads(self.study.read_text())
        change(study)
        self.study.write_text(json.dumps(study))

    def scores(self):
        content = (self.out / "scores.npy").read_bytes()
        start = 10 + int.from_bytes(content[8:10], "little")
        rows, columns = ((self.out / name).read_text().split()
                         for name in ("rows.txt", "columns.txt"))
        self.assertEqual(ast.literal_eval(content[10:start].decode())["shape"],
                         (len(rows), len(columns)))
        return dict(zip(((r, c) for r in rows for c in columns), array.array("f", content[start:])))

    def test_candidates_are_the_ranked_new_pairs(self):
        lines = self.candidates("--scores")
        scores = self.scores()
        pairs = [(line["Gene ID"], line["Term ID"]) for line in lines]
        self.assertEqual(set(pairs), set(scores) - set(self.known))
        self.assertEqual([scores[pair] for pair in pairs],
                         sorted((scores[pair] for pair in pairs), reverse=True))
        self.assertAlmostEqual(float(lines[0]["score"]), scores[pairs[0]], places=4)
        self.assertTrue(all(group(gene) == group(term) for gene, term in pairs[:50]))
        self.assertGreater(float(lines[0]["expected_hit_rate"]),
                           float(lines[-1]["expected_hit_rate"]) + 0.1)

    def test_summary_convergence_and_factors(self):
        self.candidates()
        summary = json.loads((self.out / "summary.json").read_text())
        self.assertEqual(set(summary["seconds"]), {"load", "fit", "predict", "check"})
        self.assertEqual(summary["fit"]["method"], "recommended")
        self.assertEqual(len({source["checksum"] for source in summary["relations"]}), 3)
        self.assertIn("quality", summary)
        steps = records(self.out / "convergence.tsv")
        self.assertEqual(list(steps[0]), ["member", "iteration", "seconds", "objective", "error",
                                          "annotations", "domains", "noise"])
        self.assertEqual({step["member"] for step in steps}, {"1", "2", "3"})
        for kind in summary["types"]:
            self.assertEqual(len(records(self.out / "factors" / f"{kind['name']}.tsv")),
                             kind["objects"])
        self.assertFalse((self.out / "scores.npy").exists())

    def test_files_left_by_an_earlier_run_are_kept_and_named(self):
        def warned_of(*flags):
            done = self.call("run", self.study, "--out", "out", "--no-check", *flags)
            return set(re.findall("“out/(.*)” was there before", done.stderr))

        flags = ("--scores", "--format=csv", "--format=cytoscape")
        self.assertEqual(warned_of(*flags), set())
        self.assertEqual(warned_of(*flags), set())
        self.write("out/notes.txt", "mine")
        self.write("out/factors/Renamed.tsv", "old")
        left = {"scores.npy", "rows.txt", "columns.txt", "candidates.csv", "edges.tsv",
                "factors/Renamed.tsv"}
        self.assertEqual(warned_of(), left)
        self.assertTrue(all((self.out / name).exists() for name in left))

    def test_threads_change_nothing(self):
        self.assertEqual(self.candidates("--threads", 1), self.candidates("--threads", 3))

    def test_german_changes_the_messages_but_not_the_data(self):
        def run(locale):
            formats = [f"--format={name}" for name in ("csv", "gmt", "rnk", "cytoscape")]
            done = self.call("run", self.study, "--out", self.out, "--top", 20, "--evidence",
                             "--scores", *formats, LC_ALL=locale)
            data = {path.name: path.read_bytes() for path in self.out.rglob("*.*")}
            # These two also hold timings, and the summary has sentences.
            data["convergence.tsv"] = [step | {"seconds": None}
                                       for step in records(self.out / "convergence.tsv")]
            data["summary.json"] = json.loads(data["summary.json"])["quality"]
            del data["summary.json"]["description"]
            shutil.rmtree(self.out)
            return done.stdout, data

        printed, german = run("de_DE.UTF-8")
        self.assertRegex(printed, r"(?s)^Deutlich besser.* erwiesen sich \d+,\d+ als richtig, im")
        self.assertEqual(german, run("C")[1])

    def test_filters(self):
        lines = self.candidates("--no-check", "--per-column", 2, "--unannotated")
        self.assertEqual(sorted(line["Term ID"] for line in lines), sorted(2 * TERMS))
        self.assertFalse({line["Gene ID"] for line in lines} & {gene for gene, _ in self.known})
        self.assertEqual({line["expected_hit_rate"] for line in lines}, {""})
        lines = self.candidates("--no-check", "--column", "t03", "--pairs", "all")
        self.assertEqual(sorted(line["Gene ID"] for line in lines), GENES)
        lines = self.candidates("--no-check", "--majority", "--pairs", "all", "--top", 7)
        self.assertEqual([int(line["votes"]) >= 2 for line in lines], 7 * [True])

    def test_shortlist_in_every_format(self):
        self.edit(lambda study: study.update(shortlist=[
            {"relation": "annotations", "row": "g119", "column": "t03", "note": "=1+1"}]))
        formats = ("xlsx", "csv", "list", "gmt", "rnk", "cytoscape")
        line, = self.candidates("--no-check", "--starred", "--evidence",
                                *(f"--format={name}" for name in formats))
        self.assertEqual(line["note"], "'=1+1")
        self.assertRegex(line["source_shares"], "^domains: ")
        self.assertRegex(line["evidence"], r"^domains: d\d\d \(\d+/\d+\)")
        self.assertEqual(list(line)[-1], "modules")
        self.assertRegex(line["modules"], r"^M\d+: [td]\d\d \(\d+/\d+\)")
        self.assertEqual((self.out / "candidates.gmt").read_text(), "t03\tt03\tg119\n")
        for name in ("candidates.csv", "candidates.txt", "candidates.rnk", "edges.tsv"):
            self.assertIn("g119", (self.out / name).read_text())
        with zipfile.ZipFile(self.out / "candidates.xlsx") as book:
            pairs, settings = (ElementTree.fromstring(book.read(f"xl/worksheets/sheet{n}.xml"))
                               for n in (1, 2))
        self.assertIn(pairs.find(".//{*}c[@r='A2']").get("t"), ("s", "inlineStr"))
        self.assertIsNone(pairs.find(".//{*}f"))
        self.assertGreater(len(settings.findall(".//{*}row")), 20)

    def test_names_cannot_escape_or_collide(self):
        def rename(study):
            for kind, source, name in zip(study["types"][2:], study["relations"][1:],
                                          ("../x", "..\\X")):
                kind["name"] = source["columns"] = name
            study["relations"][2]["name"] = "error"

        self.edit(rename)
        self.candidates("--no-check")
        self.assertEqual(sorted(path.name for path in (self.out / "factors").iterdir()),
                         ["Gene.tsv", "Term.tsv", "_._X-2.tsv", "_._x.tsv"])
        self.assertIn("error-2", records(self.out / "convergence.tsv")[0])

    def test_a_study_too_small_to_check_still_runs(self):
        self.write_pairs("annotations.tsv", [("gene", "term"), ("g000", "t00"), ("g001", "t01")])
        self.assertEqual(len(self.candidates()), 2 * len(GENES) - 2)

    def test_wrong_calls(self):
        self.assertIn("--out", self.call("run", self.study, status=2).stderr)
        for flags in (["--format", "doc"], ["--rule", "x"], ["--min-percentile", "101"],
                      ["--top", "-5"], ["--threads", "-1"]):
            self.assertIn(flags[0],
                          self.call("run", self.study, "--out", "x", *flags, status=2).stderr)

    def test_bad_input(self):
        for cause, arguments in {
            "absent.trifuse": ["absent.trifuse", "--out", self.out],
            "t99": [self.study, "--out", self.out, "--column", "t99"],
            "noise.tsv": [self.study, "--out", "noise.tsv"],
        }.items():
            self.assertIn(cause, self.call("run", *arguments, status=1).stderr)
        self.assertFalse(self.out.exists())

    def test_progress_shows_on_a_terminal_and_ctrl_c_stops(self):
        self.write_study(method="classic", iterations=100000, tolerance=0, members=50)
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        with subprocess.Popen([PROGRAM, "run", self.study, "--out", self.out], stderr=theirs,
                              env={**os.environ, "TERM": "xterm"}) as process:
            os.close(theirs)
            self.assertIn(b"%", os.read(ours, 100))
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), 130)
        self.assertFalse((self.out / "candidates.tsv").exists())
