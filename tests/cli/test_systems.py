"""The program with each build of OpenBLAS, and within a Flatpak."""

from pathlib import Path

from harness import CommandTest


class Systems(CommandTest):
    def run_with(self, build):
        """OpenMP reports each team of threads that it starts. The ranks are high enough for one."""
        [library] = Path("/usr/lib").glob(f"*/openblas-{build}")
        done = self.call("run", "study.trifuse", "--no-check", "--threads", 4, "--out", build,
                         LD_LIBRARY_PATH=str(library), OMP_NUM_THREADS="4",
                         OMP_DISPLAY_AFFINITY="true", OMP_AFFINITY_FORMAT="a team of %N")
        self.assertNotRegex(done.stderr, "a team of [2-9]")
        return (self.folder / build / "factors/Gene.tsv").read_text()

    def test_every_openblas_gives_the_same(self):
        study = self.write_study(method="classic", iterations=5, members=4)
        study.write_text(study.read_text().replace('"Gene"}', '"Gene", "rank": 100}'))
        usual = self.run_with("pthread")
        for build in "openmp", "serial":
            self.assertEqual(self.run_with(build), usual, build)

    def test_a_flatpak_explains_missing_files(self):
        study = self.write_study()
        (self.folder / "annotations.tsv").unlink()

        def explains(home):
            done = self.call("run", study, "--out", "out", status=1, HOME=str(home),
                             TRIFUSE_SYSTEM_ROOT=str(self.folder))
            return "flatpak override" in done.stderr

        self.assertFalse(explains(self.folder / "home"))
        self.write(".flatpak-info", "")
        self.assertTrue(explains(self.folder / "home"))
        self.assertFalse(explains(self.folder))
