"""The project's own static checks pass a sound tree, and name each kind of fault."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPTS = Path(__file__).resolve().parents[2] / "build-aux"
OPENING = "/* Does one job. */\n\n#pragma once\n\n"


def check(script, files):
    """Run a check on a tree of these files, and return its complaints."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        done = subprocess.run([sys.executable, "-B", SCRIPTS / script, folder],
                              encoding="utf-8", capture_output=True, check=False)
    assert bool(done.returncode) == bool(done.stderr) and "Traceback" not in done.stderr, done
    return done.stderr


def check_include(file, header):
    return check("check_includes.py", {file: f"#include {header}\n"})


class IncludesTest(unittest.TestCase):
    def test_allowed(self):
        for file, header in [
            ("fit/model.c", '"base/ids.h"'),
            ("fit/model.c", '"fit/stacking/stacker.h"'),
            ("fit/ensemble/member.c", '"fit/solver/factorize.h"'),
            ("fit/solver/a.c", '"fit/solver/b-private.h"'),
            ("fit/solver/a-private.h", '"fit/solver/b-private.h"'),
            ("cli/commands/run.c", '"render/report/report.h"'),
            ("app/pages/graph/import/a.c", '"app/pages/graph/inspector/b.h"'),
            ("app/shell/window.c", '"app/pages/fit/fit-page.h"'),
            ("app/widgets/a.c", "<gtk/gtk.h>"),
            ("matrix/blas.c", "<cblas.h>"),
            ("platform/files.c", "<unistd.h>"),
        ]:
            self.assertEqual(check_include(file, header), "")

    def test_refused(self):
        for file, header, cause in [
            ("base/ids.c", '"fit/model.h"', "may not include"),
            ("base/ids.c", "<fit/model.h>", "may not include"),
            ("base/ids.c", "<unistd.h>", "only platform/"),
            ("app/core/job.c", "<sys/resource.h>", "only platform/"),
            ("fit/solver/a.c", '"fit/ensemble/member.h"', "may not include"),
            ("cli/main.c", '"app/core/job.h"', "may not include"),
            ("app/main.c", '"cli/command.h"', "may not include"),
            ("app/widgets/a.c", '"app/shell/window.h"', "may not include"),
            ("app/pages/fit/a.c", '"app/pages/graph/canvas.h"', "may not include"),
            ("render/report/a.c", '"app/pages/graph/canvas.h"', "may not include"),
            ("fit/model.c", '"fit/solver/b-private.h"', "private to fit/solver"),
            ("fit/solver/a.h", '"fit/solver/b-private.h"', "a public header"),
            ("fit/model.c", '"../base/ids.h"', "written from src/"),
            ("render/picture.c", "<gdk/gdk.h>", "only app/"),
            ("app/core/job.c", "<gtk/gtk.h>", "only app/"),
            ("fit/model.c", "<lapacke.h>", "only matrix/"),
            ("fit/other/a.c", "<glib.h>", "no place"),
        ]:
            self.assertIn(cause, check_include(file, header), (file, header))


class HeadersTest(unittest.TestCase):
    def test_one_name_in_two_headers(self):
        for name, declaration in [
            ("tf_go", "const TfIds *tf_go(void);"),
            ("tf_go", "static inline int\ntf_go(void)\n{\n}"),
            ("tf_list", "extern const TfChoice tf_list[];"),
            ("TfEnd", "typedef struct {\n  int a;\n} TfEnd;"),
            ("TfEnd", "typedef struct TfEnd TfEnd;"),
            ("TfFunc", "typedef void (*TfFunc)(int a);"),
            ("TfGrid", "G_DECLARE_FINAL_TYPE(TfGrid, tf_grid, TF, GRID, AdwBin)"),
            ("TF_MOST", "#define TF_MOST 3"),
            ("TF_ONE", "enum {\n  TF_ONE = 1, /* first */\n};"),
        ]:
            header = OPENING + declaration + "\n"
            self.assertIn(f"{name} is also declared",
                          check("check_headers.py", {"a/a.h": header, "b/b.h": header}))
            mention = OPENING + f"/*\n{declaration.replace('/* first */', '')}\n*/\n"
            self.assertEqual(check("check_headers.py", {"a/a.h": header, "b/b.h": mention}), "")

    def test_opening_sentence(self):
        for text in ("#pragma once\n", "/* a fragment */\n\n#pragma once\n",
                     "#pragma once\n\n/* It comes too late. */\n"):
            self.assertIn("opens with a sentence", check("check_headers.py", {"a/a.h": text}))
