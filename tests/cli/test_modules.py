"""The command modules."""

from harness import GROUPS, CommandTest, group


class Modules(CommandTest):
    def test_planted_groups_are_listed_and_exported(self):
        found = self.call_json("modules", self.write_study(), "--gmt", "sets.gmt", "--top", 3)
        self.assertEqual((found["type"], found["members"]), ("Gene", 3))
        named = [module for module in found["modules"] if "named_after" in module]
        self.assertEqual({group(module["name"]) for module in named[:GROUPS]}, set(range(GROUPS)))
        for module in named[:GROUPS]:
            self.assertEqual({group(gene["id"]) for gene in module["objects"][:12]},
                             {group(module["named_after"]["id"])})
            self.assertEqual(len(module["enriched"]), 3)
            self.assertLess(module["enriched"][0]["fdr"], 1e-6)
        lines = [line.split("\t") for line in (self.folder / "sets.gmt").read_text().splitlines()]
        self.assertEqual([[line[0], *line[2:]] for line in lines],
                         [[f"{module['id']} {module['name']}",
                           *(gene["id"] for gene in module["objects"])]
                          for module in found["modules"]])

    def test_text(self):
        study = self.write_study()
        listed = self.call("modules", study).stdout
        self.assertIn("no independent confirmation", listed)
        self.assertRegex(listed, r"\nM1 +[td]\d\d +\d+ +3 +0\.\d{3}\n")
        one = self.call("modules", study, "--module", "m1").stdout
        self.assertIn("3 of the ensemble’s 3 members find this module", one)
        self.assertRegex(one, r"\d\.\de-\d\d +\d+ +\d+ +domains *\n")
        terms = self.call_json("modules", study, "--type", "Term", "--module", "M1")
        self.assertEqual(len(terms["modules"]), 1)
        self.assertRegex(terms["modules"][0]["name"], r"^t\d\d, t\d\d")

    def test_one_member_has_no_modules(self):
        study = self.write_study(members=1)
        self.assertIn("has only one", self.call("modules", study).stdout)
        self.assertEqual(self.call_json("modules", study)["modules"], [])

    def test_mistakes(self):
        study = self.write_study()
        self.call("modules", study, "--top", -1, status=2)
        for cause, *options in [("Cell", "--type", "Cell"), ("M999", "--module", "M999"),
                                ("absent", "--gmt", "absent/sets.gmt")]:
            self.assertIn(cause, self.call("modules", study, *options, status=1).stderr)
