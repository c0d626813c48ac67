"""Usage: check_headers.py SRC

Checks that each header opens with a sentence on its job, and that no two headers declare one name.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
OPENING = re.compile(r"/\* [A-Z](?:(?!\*/).)*\.\s*\*/\n\n#pragma once\n", re.DOTALL)

# These rely on the layout that clang-format gives a header.
DECLARATIONS = [re.compile(pattern, re.MULTILINE) for pattern in (
    r"^(?:\w[\w *]*[ *])?(tf_\w+)\(",  # a function
    r"^extern [^;]*?\b(tf_\w+)",  # a variable
    r"^\} (Tf\w+);",  # a structure or an enumeration
    r"^typedef [^;(\n]*\b(Tf\w+);",  # an opaque type or an alias
    r"^typedef [^;(\n]*\(\*(Tf\w+)\)",  # a callback
    r"^G_DECLARE_\w+_TYPE\((Tf\w+)",  # a class
    r"^#define (TF_\w+)",  # a macro
    r"^  (TF_\w+)(?: = [^,\n]+)?,?\s*$",  # a member of an enumeration
)]


def list_names(text: str) -> list[str]:
    code = COMMENT.sub("", text)
    return sorted({name for pattern in DECLARATIONS for name in pattern.findall(code)})


def faults(source: Path) -> Iterator[str]:
    homes: dict[str, Path] = {}
    for path in sorted(source.rglob("*.h")):
        text = path.read_text(encoding="utf-8")
        if not OPENING.match(text):
            yield f"{path}: a header opens with a sentence on its job, and then #pragma once"
        for name in list_names(text):
            if homes.setdefault(name, path) != path:
                yield f"{path}: {name} is also declared in {homes[name]}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
