"""Has the kernel signal a program within the very call in which it touches a file."""

import contextlib
import ctypes
import fcntl
import os

# As in <sys/inotify.h>.
MODIFIED, OPENED, MOVED_IN, CREATED, DELETED = 0x2, 0x20, 0x80, 0x100, 0x400


@contextlib.contextmanager
def tripwire(process, signal, path, event):
    """`path` is the file, or its folder."""
    libc = ctypes.CDLL(None, use_errno=True)
    watch = libc.inotify_init1(os.O_CLOEXEC)
    try:
        fcntl.fcntl(watch, fcntl.F_SETOWN, process.pid)
        fcntl.fcntl(watch, fcntl.F_SETSIG, signal)
        fcntl.fcntl(watch, fcntl.F_SETFL, os.O_ASYNC)
        if libc.inotify_add_watch(watch, bytes(path), event) < 0:
            raise OSError(ctypes.get_errno(), 'Cannot watch', path)
        yield
    finally:
        os.close(watch)
