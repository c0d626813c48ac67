"""No command destroys an input or hides a fault, whatever links, kills and limits it meets."""

import json
import os
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from harness import PROGRAM, CommandTest
from tripwire import DELETED, MOVED_IN, tripwire

QUICK = {"method": "classic", "iterations": 5, "members": 1}
FROZEN = Path(__file__).resolve().parents[1] / "unit/runs/frozen/classic"


def contents(folder):
    return {path.relative_to(folder): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


class Inputs(CommandTest):
    def setUp(self):
        super().setUp()
        self.study = self.write_study(**QUICK)

    def require_refusal(self, call, name):
        before = contents(self.folder)
        message = self.call(*call, self.study, status=1).stderr
        self.assertRegex(message, f"that would replace (your data file|the study) “{name}”")
        self.assertEqual(contents(self.folder), before)

    def rename_noise(self, name, **settings):
        study = json.loads(self.study.read_text())
        source = study["relations"][2]
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / source["file"]).rename(self.folder / name)
        source.update(file=name, **settings)
        self.study.write_text(json.dumps(study))

    def test_single_outputs(self):
        self.write("seeds.tsv", "g000\ng004\n")
        self.write_pairs("new.tsv", [("gene", "domain"), ("n1", "d01"), ("n2", "d02")])
        shutil.copy(self.folder / "annotations.tsv", self.folder / "later.tsv")
        (self.folder / "soft.tsv").symlink_to("annotations.tsv")
        os.link(self.folder / "domains.tsv", self.folder / "hard.tsv")
        for call, name in (
            (["evaluate", "--terms", "annotations.tsv"], "annotations.tsv"),
            (["evaluate", "--terms", "soft.tsv"], "annotations.tsv"),
            (["evaluate", "--later", "later.tsv", "--terms", "later.tsv"], "later.tsv"),
            (["modules", "--gmt", "hard.tsv"], "domains.tsv"),
            (["similar", "--seed", "g000", "--out", "study.trifuse"], "study.trifuse"),
            (["similar", "--seeds", "seeds.tsv", "--out", "seeds.tsv"], "seeds.tsv"),
            (["score-new", "--file", "domains=new.tsv", "--out", "new.tsv"], "new.tsv"),
        ):
            with self.subTest(call):
                self.require_refusal(call, name)

    def test_files_of_a_run(self):
        """A source that is switched off is the user's all the same."""
        for name, enabled in ("edges.tsv", True), ("factors/Gene.tsv", False):
            self.rename_noise(name, enabled=enabled)
            self.require_refusal(["run", "--no-check", "--format", "cytoscape", "--out", "."],
                                 Path(name).name)

    def test_an_input_is_no_leftover(self):
        self.rename_noise("edges.tsv")
        done = self.call("run", self.study, "--no-check", "--out", ".")
        self.assertNotIn("edges.tsv", done.stderr)


class Links(CommandTest):
    def setUp(self):
        super().setUp()
        self.study = self.write_study(**QUICK)
        self.link = self.folder / "far/link.trifuse"
        self.link.parent.mkdir()
        self.link.symlink_to("../study.trifuse")

    def test_apply_overwrites_the_study_through_a_link(self):
        study = json.loads(self.study.read_text())
        for kind in study["types"]:
            kind["rank"] = 1 if kind["name"] == "Gene" else 4
        study["fit"]["iterations"] = 20
        self.study.write_text(json.dumps(study))
        self.call("ranks", self.link, "--type", "Gene", "--range", "1:4", "--points", 2, "--apply")
        saved = json.loads(self.study.read_text())
        self.assertTrue(self.link.is_symlink())
        self.assertEqual(saved["types"][0]["rank"], 4)
        self.assertEqual(saved["relations"][0]["file"], "annotations.tsv")

    def test_data_beside_the_link_come_first(self):
        for path in self.folder.glob("*.tsv"):
            (self.link.parent / path.name).write_text(path.read_text().replace("g0", "h0"))
        self.call("run", self.link, "--no-check", "--out", "out")
        self.assertIn("h001", (self.folder / "out/candidates.tsv").read_text())

    def test_outputs_are_written_through(self):
        """The second target lies on another file system, if the machine has one."""
        other = tempfile.TemporaryDirectory(dir="/dev/shm" if os.path.isdir("/dev/shm") else None)
        self.addCleanup(other.cleanup)
        targets = {"candidates.tsv": self.write("kept.txt", "old"),
                   "summary.json": Path(other.name, "new.json")}
        for name, target in targets.items():
            (self.link.parent / name).symlink_to(target)
        self.call("run", self.study, "--no-check", "--out", "far")
        for name, target in targets.items():
            self.assertTrue((self.link.parent / name).is_symlink())
            self.assertGreater(len(target.read_text()), 100)


class Kills(CommandTest):
    def kill_at(self, call, path, event):
        """The shell holds the command back until the kernel is set to kill it."""
        with subprocess.Popen(["sh", "-c", 'read -r _; exec "$@"', "-", PROGRAM, *call],
                              cwd=self.folder, stdin=subprocess.PIPE,
                              stderr=subprocess.DEVNULL) as process:
            with tripwire(process, signal.SIGKILL, path, event):
                process.communicate(b"\n")
        self.assertEqual(process.returncode, -signal.SIGKILL)

    def test_a_kill_mixes_no_runs(self):
        call = ["run", "study.trifuse", "--no-check", "--out", "out"]
        out = self.folder / "out"
        self.write_study(**QUICK)
        self.call(*call)
        for seed, (path, event) in enumerate(
                [(out / "summary.json", DELETED), (out, MOVED_IN), (out / "factors", MOVED_IN)], 7):
            old = contents(out)
            self.write_study(**QUICK, seed=seed)
            self.kill_at(call, path, event)
            [staging] = out.glob("trifuse-unfinished-*")
            left = {name: text == old[name] for name, text in contents(out).items() if name in old}
            self.assertEqual(set(left.values()), {event == DELETED})
            self.assertNotIn(Path("summary.json"), left)
            self.assertIn("was killed", (staging / "README.txt").read_text())
            self.assertIn(staging.name, self.call(*call).stderr)
            shutil.rmtree(staging)


class Faults(CommandTest):
    def test_a_damaged_run_is_mentioned(self):
        shutil.copytree(FROZEN, self.folder, dirs_exist_ok=True)
        [study] = self.folder.glob("*.trifuse")
        self.assertNotIn("damaged", self.call("modules", study).stderr)
        for part in "model", "summary":
            max(self.folder.glob(f"*-runs/*/{part}")).write_text("cut")
            self.assertRegex(self.call("modules", study).stderr, f"{part}” is damaged")

    def test_evaluate_checks_the_memory(self):
        study = self.write_study(**QUICK)
        (self.folder / "proc").mkdir()
        self.write("proc/meminfo", "MemAvailable: 100000 kB\n")
        for options in [], ["--folds", 2]:
            done = self.call("evaluate", study, *options, status=1,
                             TRIFUSE_SYSTEM_ROOT=str(self.folder))
            self.assertIn("of memory, but only 102.4", done.stderr)

    def score_new_with_memory(self, short_at):
        """Answer each question for the free memory, one with too little, and return their count."""
        answer, fresh = self.folder / "proc/meminfo", self.folder / "proc/fresh"
        call = ["score-new", "study.trifuse", "--file", "domains=new.tsv", "--threads", "1"]
        count = 0
        with subprocess.Popen([PROGRAM, *call], cwd=self.folder, encoding="utf-8",
                              env={**os.environ, "TRIFUSE_SYSTEM_ROOT": str(self.folder)},
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
            while process.poll() is None:
                try:
                    pipe = os.open(answer, os.O_WRONLY | os.O_NONBLOCK)
                except OSError:
                    time.sleep(0.005)  # nobody is asking yet
                    continue
                count += 1
                os.mkfifo(fresh)
                fresh.rename(answer)
                os.write(pipe, b"MemAvailable: %d kB\n" % (1 if count == short_at else 10 ** 8))
                os.close(pipe)
            self.assertEqual(process.returncode, 0)
            return count, process.stderr.read()

    def test_a_failed_check_is_a_warning(self):
        self.write_study(**QUICK)
        self.write_pairs("new.tsv", [("gene", "domain"), ("n1", "d01"), ("n2", "d02")])
        (self.folder / "proc").mkdir()
        os.mkfifo(self.folder / "proc/meminfo")
        last, messages = self.score_new_with_memory(None)
        self.assertNotIn("could not be checked", messages)
        self.assertIn("could not be checked. This needs", self.score_new_with_memory(last)[1])
