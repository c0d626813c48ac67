"""The source compiles against stand-ins for libraries as other systems have them."""

import json
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# Nettle 4 writes a whole digest, and takes no length.
NETTLE_4 = """#include <stddef.h>
#include <stdint.h>
#define SHA256_DIGEST_SIZE 32
struct sha256_ctx { int state; };
void sha256_init(struct sha256_ctx *);
void sha256_update(struct sha256_ctx *, size_t, const uint8_t *);
void sha256_digest(struct sha256_ctx *, uint8_t *);
"""


def output_of(*command, **options):
    done = subprocess.run(command, encoding="utf-8", capture_output=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()


class Libraries(unittest.TestCase):
    def test_nettle_4_and_openblas_without_pkg_config(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        folder = Path(scratch.name)
        (folder / "nettle").mkdir()
        (folder / "nettle/sha2.h").write_text(NETTLE_4)
        (folder / "nettle/version.h").write_text("#define NETTLE_VERSION_MAJOR 4\n")
        (folder / "cblas.h").write_text("#error This is the header of another BLAS.\n")
        (folder / "openblas").symlink_to(output_of("pkgconf", "--variable=includedir", "openblas"))
        for place in output_of("pkgconf", "--variable=pc_path", "pkgconf").split(":"):
            for path in Path(place).glob("*.pc"):
                if path.stem != "openblas" and not (folder / path.name).exists():
                    (folder / path.name).symlink_to(path)

        output_of("meson", "setup", folder / "build", ROOT, "-Dwindow=false", "-Dwerror=true",
                  f"-Dc_args=-I{folder}", env={**os.environ, "PKG_CONFIG_LIBDIR": str(folder)})
        commands = [entry["command"]
                    for entry in json.loads((folder / "build/compile_commands.json").read_text())
                    if entry["file"].endswith(("io/stream/stream.c", "matrix/blas.c"))]
        self.assertEqual(len(commands), 2)
        for command in commands:
            output_of(*shlex.split(command), cwd=folder / "build")
