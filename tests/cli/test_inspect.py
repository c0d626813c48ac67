"""What `inspect` prints, its overrides, and its refusals."""

import shlex

from harness import CommandTest


class Inspect(CommandTest):
    def figures(self, *arguments):
        found = self.call_json("inspect", *arguments)
        return [found[key] for key in ("format", "rows", "columns", "nonzeros", "sum", "missing")]

    def test_matrix(self):
        path = self.write("a.csv", "gene;s1;s2\nTP53;1,5;NA\n1-Mar;0;2\nATM;0;0\n")
        self.assertEqual(self.figures(path), ["matrix", 3, 2, 2, 3.5, 1])
        self.assertEqual(self.figures(path, "--transposed", "--left-out", "s2"),
                         ["matrix", 1, 3, 1, 1.5, 0])
        self.assertIn("1-Mar", self.call_json("inspect", path)["notes"][0])
        self.assertIn("rows      3 (TP53, 1-Mar, ATM)", self.call("inspect", path).stdout)

    def test_network_counts_both_triangles(self):
        path = self.write("a.tsv", "a\tb\t2\nb\ta\t3\nc\tc\t1\n")
        self.assertEqual(self.figures(path, "--network"), ["edge-list", 3, 3, 3, 7, 0])

    def test_every_reading_can_be_chosen_by_its_flags(self):
        path = self.write("a.tsv", "Entry\tPfam\tGO\np1\tPF00001\tGO:0000001; GO:0000002\n"
                                   "p2\tPF00001\tGO:0000001\np3\tPF00002\tGO:0000003\n")
        found = self.call_json("inspect", path)
        self.assertEqual(found["reading"]["title"], "Entry × GO")
        self.assertEqual([other["title"] for other in found["alternatives"]], ["Entry × Pfam"])
        flags = [shlex.split(line) for line in self.call("inspect", path).stdout.splitlines()
                 if "--roles" in line]
        self.assertEqual([self.figures(path, *words)[2:4] for words in flags], [[3, 4], [2, 3]])
        self.assertEqual(self.figures(path, "--where", "Pfam=PF00001")[1:4], [2, 2, 3])
        self.assertIn("no condition", self.call("inspect", path, "--where", "x", status=2).stderr)

    def test_dates(self):
        lines = [("a", "IDA", "20100203"), ("b", "IMP", "20150607"), ("c", "IEA", "20200101")]
        path = self.write("a.gaf", "".join(
            f"DB\t{gene}\t{gene}\t\tGO:0000001\tPMID:1\t{code}\t\tP\t\t\tgene\ttaxon:1\t{day}\tDB\n"
            for gene, code, day in lines))
        found = self.call_json("inspect", path)
        self.assertEqual([found["first_date"], found["last_date"]], ["2010-02-03", "2015-06-07"])
        self.assertIn("dates     2010-02-03, 2015-06-07", self.call("inspect", path).stdout)
        self.assertNotIn("first_date", self.call_json("inspect", path, "--evidence", "IEA"))

    def test_refusals(self):
        path = self.write("a.tsv", "gene\ts1\nTP53\t1,234\n")
        self.assertIn("decimal mark", self.call("inspect", path, status=1).stderr)
        self.assertEqual(self.figures(path, "--decimal", "point")[4], 1234)
        self.assertIn("point, comma",
                      self.call("inspect", path, "--decimal", "dot", status=2).stderr)
        self.assertIn("absent.tsv", self.call("inspect", "absent.tsv", status=1).stderr)
