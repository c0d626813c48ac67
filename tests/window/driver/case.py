"""The base of the window tests, and their report to meson."""

import sys
import tempfile
import unittest
from pathlib import Path

from .app import App


class WindowTest(unittest.TestCase):
    """Each test has a scratch `folder`, and fails if a program that it launched warns."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix='trifuse-test-')
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def launch(self, *arguments, **options):
        app = App(*arguments, **options)
        self.addCleanup(app.close)
        return app


def list_cases(suite):
    for entry in suite:
        yield from list_cases(entry) if isinstance(entry, unittest.TestSuite) else [entry]


def attempt(case):
    """Runs a case and returns its faults. Meson shows standard error, but not TAP comments."""
    result = unittest.TestResult()
    case.run(result)
    faults = [text for _, text in result.errors + result.failures]
    for text in faults:
        print(case.id(), text, sep='\n', file=sys.stderr)
    return faults


class TapRunner:
    def run(self, suite):
        cases = list(list_cases(suite))
        print(f'1..{len(cases)}', flush=True)
        failed = False
        for number, case in enumerate(cases, 1):
            name = case.id().split('.', 1)[1]
            faults = attempt(case)
            print('not ok' if faults else 'ok', number, name, flush=True)
            failed = failed or bool(faults)
        sys.exit(int(failed))


def main():
    """Runs the calling file's tests, or those named on the command line, and reports as TAP."""
    unittest.main(testRunner=TapRunner())
