"""Usage: list_results.py TESTLOG.json LABEL

Prints a line for each test case in Meson's log: passed, failed or skipped, a tab, and its name.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

Result = tuple[str, str]

TAP_CASE = re.compile(r"^(not )?ok\b *\d* *(.*)$", re.MULTILINE)
UNITTEST_TOTAL = re.compile(r"^Ran (\d+) tests? in .*\n\n(?:OK|FAILED)(.*)$", re.MULTILINE)
UNITTEST_FAILURE = re.compile(r"^(?:FAIL|ERROR): (\S+ \(\S+\))", re.MULTILINE)
OUTCOMES = {"OK": "passed", "EXPECTEDFAIL": "passed", "SKIP": "skipped"}


def tap_cases(output: str) -> Iterator[Result]:
    for negated, name in TAP_CASE.findall(output):
        skipped = re.search(r"# *(SKIP|TODO)", name, re.IGNORECASE)
        yield "skipped" if skipped else "failed" if negated else "passed", name


def unittest_cases(output: str) -> Iterator[Result]:
    total = UNITTEST_TOTAL.search(output)
    if total is None:
        return
    failures = sorted(set(UNITTEST_FAILURE.findall(output)))
    skipped = sum(int(count) for count in re.findall(r"skipped=(\d+)", total[2]))
    yield from (("failed", name) for name in failures)
    yield from [("skipped", "")] * skipped
    yield from [("passed", "")] * (int(total[1]) - len(failures) - skipped)


def program_results(verdict: str, stdout: str, stderr: str) -> list[Result]:
    """A program's cases; itself if it names none, or if it failed outside them, as by a leak."""
    cases = list(tap_cases(stdout)) or list(unittest_cases(stderr))
    outcome = OUTCOMES.get(verdict, "failed")
    if not cases or (outcome == "failed" and all(case != "failed" for case, _ in cases)):
        cases.append((outcome, verdict))
    return cases


def main(log: Path, label: str) -> None:
    lines = log.read_text(encoding="utf-8").split("\n") if log.exists() else []
    programs = [json.loads(line) for line in lines if line]
    if not programs:
        print(f"failed\t{label}: no test ran")
    for program in programs:
        for outcome, name in program_results(program["result"], program.get("stdout") or "",
                                             program.get("stderr") or ""):
            print(f"{outcome}\t{label}: {program['name']} {name}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
