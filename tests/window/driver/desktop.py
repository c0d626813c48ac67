"""A private X server, window manager, session bus and accessibility bus."""

import atexit
import ctypes
import functools
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from .waiting import wait_for

SCREEN = '2560x1600x24'
PR_SET_PDEATHSIG = 1

# No service folders: nothing is started behind our back, such as a portal or a file manager.
BUS_CONFIG = '''<busconfig>
  <type>session</type>
  <listen>unix:dir={folder}</listen>
  <policy context="default">
    <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
  </policy>
</busconfig>'''

# No key bindings, so that every key reaches the program.
WINDOW_MANAGER_CONFIG = '''<openbox_config xmlns="http://openbox.org/3.4/rc">
  <keyboard><keybind key="W-F12"><action name="Focus"/></keybind></keyboard>
  <mouse><context name="Client">
    <mousebind button="Left" action="Press"><action name="Focus"/></mousebind>
  </context></mouse>
  <applications><application type="normal">
    <position force="yes"><x>0</x><y>0</y></position>
  </application></applications>
</openbox_config>'''


def spawn(command, **options):
    """Starts a process that ends with this one, even if this one is killed."""
    libc = ctypes.CDLL(None)
    options.setdefault('stdout', subprocess.DEVNULL)
    options.setdefault('stderr', subprocess.DEVNULL)
    return subprocess.Popen(command, stdin=subprocess.DEVNULL, **options,
                            preexec_fn=lambda: libc.prctl(PR_SET_PDEATHSIG, signal.SIGTERM))


def stop(process):
    process.terminate()
    try:
        process.wait(5)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def xdotool(*arguments):
    """Its output, or '' if it fails, as it does when a window has just gone."""
    return subprocess.run(['xdotool', *map(str, arguments)], capture_output=True, text=True,
                          check=False).stdout.strip()


def window_box(window):
    """(x, y, width, height) of an X window."""
    text = xdotool('getwindowgeometry', '--shell', window)
    fields = dict(line.split('=') for line in text.split())
    return tuple(int(fields.get(key, 0)) for key in ('X', 'Y', 'WIDTH', 'HEIGHT'))


class Desktop:
    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix='trifuse-desktop-'))
        self._processes = []
        atexit.register(self._close)
        signal.signal(signal.SIGTERM, lambda *_: sys.exit('Terminated'))
        os.environ.pop('WAYLAND_DISPLAY', None)
        os.environ.update(XDG_RUNTIME_DIR=str(self.folder), XDG_CACHE_HOME=str(self.folder))

        os.environ['DISPLAY'] = ':' + self._start_and_read(
            'Xvfb', '-displayfd', '1', '-screen', '0', SCREEN, '-dpi', '96', '-nolisten', 'tcp',
            '-noreset', '-extension', 'GLX')
        bus = self._start_and_read(
            'dbus-daemon', '--nofork', '--print-address', '--config-file',
            self._write('bus.conf', BUS_CONFIG.format(folder=self.folder)))
        # One bus serves as both.
        os.environ.update(DBUS_SESSION_BUS_ADDRESS=bus, AT_SPI_BUS_ADDRESS=bus)
        self._start('/usr/libexec/at-spi2-registryd')
        self._start('openbox', '--sm-disable', '--config-file',
                    self._write('openbox.xml', WINDOW_MANAGER_CONFIG))
        wait_for(lambda: xdotool('get_num_desktops'), 'the window manager')
        wait_for(self._has_registry, 'the accessibility registry')

    def _write(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def _start(self, *command, **options):
        environment = {key: value for key, value in os.environ.items() if key != 'G_DEBUG'}
        self._processes.append(spawn(command, env=environment, **options))
        return self._processes[-1]

    def _start_and_read(self, *command):
        line = self._start(*command, stdout=subprocess.PIPE, text=True).stdout.readline()
        if not line:
            raise RuntimeError(f'{command[0]} did not start')
        return line.strip()

    @staticmethod
    def _has_registry():
        return 'true' in subprocess.run(
            ['dbus-send', '--print-reply', '--dest=org.freedesktop.DBus', '/',
             'org.freedesktop.DBus.NameHasOwner', 'string:org.a11y.atspi.Registry'],
            capture_output=True, text=True, check=False).stdout

    def _close(self):
        for process in reversed(self._processes):
            stop(process)
        shutil.rmtree(self.folder, ignore_errors=True)


@functools.cache
def desktop():
    """The one desktop of this process: pyatspi cannot move to another bus."""
    return Desktop()
