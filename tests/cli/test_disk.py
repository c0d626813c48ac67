"""Every command that writes, on a full disk and in a read-only folder."""

import json
import os
import shutil
import zipfile

from harness import CommandTest

# Permissions bind the superuser only without this capability.
BOUND = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []


def limit_files(size):
    """A launcher that stands in for a full disk: no file can grow beyond `size` bytes."""
    return ["env", "--ignore-signal=XFSZ", "prlimit", f"--fsize={size}"]


class Disk(CommandTest):
    def setUp(self):
        super().setUp()
        self.study = self.write_study(method="classic", iterations=20, members=1)
        self.write_pairs("new.tsv", [("gene", "domain"), ("n1", "d01"), ("n2", "d02")])
        self.out = self.folder / "out"
        self.out.mkdir()
        self.addCleanup(self.out.chmod, 0o755)

    def contents(self):
        return {path: path.is_file() and path.read_bytes() for path in self.out.rglob("*")}

    def require_refusal(self, call, launcher, name):
        before = self.contents()
        message = self.call(*call, status=1, launcher=launcher).stderr
        self.assertRegex(message, f"(?m)^trifuse-cli: Cannot write (into )?“[^”]*{name}")
        self.assertNotIn(".trifuse-", message)
        self.assertEqual(self.contents(), before)

    def test_every_output(self):
        for call in (["run", "--no-check", "--format", "xlsx", "--out", "out"],
                     ["evaluate", "--folds", 2, "--export-folds", "out"],
                     ["evaluate", "--terms", "out/terms.csv"],
                     ["similar", "--seed", "g000", "--out", "out/similar.xlsx"],
                     ["score-new", "--file", "domains=new.tsv", "--out", "out/new.tsv"]):
            with self.subTest(call):
                self.out.chmod(0o755)
                self.call(*call, self.study)
                self.require_refusal([*call, self.study], limit_files(200), "out/")
                self.out.chmod(0o555)
                self.require_refusal([*call, self.study], BOUND, "out")

    def test_a_late_failure_mixes_no_runs(self):
        call = ["run", self.study, "--no-check", "--top", 3, "--out", "out"]
        self.call(*call)
        self.write_study(method="classic", iterations=2, members=1, seed=7)
        self.require_refusal(call, limit_files(4000), "out/factors/")
        (self.out / "summary.json").chmod(0o444)
        self.require_refusal(call, BOUND, "out/summary.json")

    def test_a_workbook_is_whole_or_refused(self):
        """Its sheets wait in temporary files, which are larger than the packed workbook."""
        call = ["similar", self.study, "--seed", "g000", "--out", "out/similar.xlsx"]
        self.call(*call)
        with zipfile.ZipFile(self.out / "similar.xlsx") as book:
            largest = max(part.file_size for part in book.infolist())
        for size in largest // 2, largest - 1:
            self.require_refusal(call, limit_files(size), "out/similar.xlsx")

    def test_the_study_survives_a_failed_apply(self):
        study = json.loads(self.study.read_text())
        for kind in study["types"]:
            kind["rank"] = 1 if kind["name"] == "Gene" else 4
        self.write("out/study.trifuse", json.dumps(study))
        for path in self.folder.glob("*.tsv"):
            shutil.copy(path, self.out)
        call = ["ranks", "out/study.trifuse", "--type", "Gene", "--range", "1:4", "--points", 2,
                "--apply"]
        self.require_refusal(call, limit_files(100), "out/study.trifuse")
        self.out.chmod(0o555)
        self.require_refusal(call, BOUND, "out/study.trifuse")
