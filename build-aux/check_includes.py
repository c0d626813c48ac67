"""Usage: check_includes.py SRC

Checks that includes run one way, and that GTK and BLAS each stay in their own folder.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ENGINE = ["base", "matrix", "formats", "study", "fit", "predict", "assess"]
MAY_INCLUDE = {layer: ENGINE[:place + 1] for place, layer in enumerate(ENGINE)}
MAY_INCLUDE |= {program: [*ENGINE, program] for program in ("cli", "app")}
LIBRARY_HOMES = {
    "app": re.compile(r"(gtk|gdk|gsk)/|adwaita"),
    "matrix": re.compile(r".*(blas|lapack)"),
}
INCLUDE = re.compile(r'\s*#\s*include\s*([<"])([^>"]+)')


def fault_in(layer: str, quote: str, header: str) -> str | None:
    folder, slash, _ = header.partition("/")
    if ".." in header:
        return "includes are written from src/, as folder/file.h"
    if slash and (quote == '"' or folder in MAY_INCLUDE):
        return None if folder in MAY_INCLUDE[layer] else f"{layer}/ may not include {folder}/"
    for home, pattern in LIBRARY_HOMES.items():
        if layer != home and pattern.match(header):
            return f"only {home}/ may include this"
    return None


def faults(source: Path) -> Iterator[str]:
    for path in sorted(source.rglob("*.[ch]")):
        layer = path.relative_to(source).parts[0]
        if layer not in MAY_INCLUDE:
            yield f"{path}: not in a known layer"
            continue
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            include = INCLUDE.match(line)
            if include and (fault := fault_in(layer, include[1], include[2])):
                yield f"{path}:{number}: {include[2]}: {fault}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
