"""Help, version, and wrong calls of every command."""

import re

from harness import CommandTest


class Calls(CommandTest):
    def commands(self):
        return re.findall(r"^  ([a-z][a-z-]+) ", self.call("--help").stdout, re.MULTILINE)

    def test_version(self):
        self.assertRegex(self.call("--version").stdout, r"^trifuse-cli \d+\.\d+\.\d+\n$")

    def test_no_command(self):
        self.assertIn("--help", self.call(status=2).stderr)

    def test_unknown_command_is_named_under_any_locale(self):
        self.assertIn("“größe”", self.call("größe", status=2, LC_ALL="C").stderr)

    def test_each_command_explains_itself_and_refuses_wrong_calls(self):
        for command in self.commands():
            with self.subTest(command):
                self.assertIn("--threads", self.call(command, "--help").stdout)
                self.assertIn("Usage", self.call(command, status=2).stderr)
                self.assertIn("--nonsense", self.call(command, "--nonsense", status=2).stderr)
