"""Usage: check_templates.py SRC TEMPLATE...

Validates GtkBuilder files with gtk4-builder-tool, which needs a display. The tool cannot load
our own types, so each is replaced by the library type it derives from, and what only our code
supplies (properties, handlers, bindings) is left out. The window tests cover those.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

DECLARATION = re.compile(r"G_DECLARE_(?:FINAL|DERIVABLE)_TYPE\s*\((\w+),[^)]*,\s*(\w+)\)")
PROPERTY = re.compile(r'g_param_spec_\w+\s*\(\s*"([\w-]+)"')
CONCRETE = {"GtkWidget": "AdwBin"}


class OwnTypes:
    def __init__(self, source: Path) -> None:
        code = "".join(path.read_text(encoding="utf-8") for path in source.rglob("*.[ch]"))
        self.parents: dict[str, str] = dict(DECLARATION.findall(code))
        self.properties: set[str] = set(PROPERTY.findall(code))

    def library_type(self, name: str) -> str:
        while name in self.parents:
            name = self.parents[name]
        return CONCRETE.get(name, name)

    def supplies(self, owner: str, child: ElementTree.Element) -> bool:
        if child.tag != "property":
            return child.tag in ("signal", "binding")
        name = child.get("name")
        return (child.get("bind-property") in self.properties
                or (name == "item-type" and child.text in self.parents)
                or (owner in self.parents and name in self.properties))

    def remove_from(self, tree: ElementTree.Element) -> None:
        for element in list(tree.iter()):
            if element.tag not in ("object", "template"):
                continue
            name = element.get("class", "")
            element[:] = [child for child in element if not self.supplies(name, child)]
            if element.tag == "template":
                element.tag = "object"
                element.attrib = {"id": name}
            element.set("class", self.library_type(name))


def is_valid(path: Path, types: OwnTypes) -> bool:
    tree = ElementTree.parse(path)
    types.remove_from(tree.getroot())
    with tempfile.NamedTemporaryFile(suffix=".ui") as copy:
        tree.write(copy.name, encoding="utf-8")
        result = subprocess.run(
            ["gtk4-builder-tool", "validate", copy.name], capture_output=True, text=True,
            env=os.environ | {"LD_PRELOAD": "libadwaita-1.so.0", "GTK_A11Y": "none",
                              "GDK_BACKEND": "x11", "GSETTINGS_BACKEND": "memory",
                              "ADW_DISABLE_PORTAL": "1", "LC_ALL": "C.UTF-8"})
    # A value that does not parse is only a warning.
    if result.returncode == 0 and "Gtk-WARNING" not in result.stderr:
        return True
    print(f"{path}: {result.stderr.replace(copy.name, 'near line').strip()}")
    return False


if __name__ == "__main__":
    own_types = OwnTypes(Path(sys.argv[1]))
    verdicts = [is_valid(Path(name), own_types) for name in sys.argv[2:]]
    sys.exit(0 if verdicts and all(verdicts) else 1)
