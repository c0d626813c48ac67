"""The running program, and what a user can do to it."""

import itertools
import math
import os
import select
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gi.repository import GLib

from .desktop import desktop, spawn, stop, window_box, xdotool
from .waiting import TIMEOUT, wait_for
from .widget import IS_CURRENT_GTK, PREFIX, Widget

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get('TRIFUSE_BUILD', ROOT / 'build'))
BORDERS = 10  # what an X window adds to the width or height of its content
CHOOSER_DEPTH = 20  # widgets to look at before deciding that a window is no file chooser
PICK_UP_SECONDS = 5
DOUBLE_CLICK_MS = 600
DOUBLE_CLICK_PIXELS = 10  # more than GTK allows in any direction
DRAG_STEPS = 8
EVENT_PAUSE = 0.04  # GTK merges motions that come within one frame
POINTER_REST = (2559, 1599)  # where it raises no tooltip in a new window
WHEEL_UP, WHEEL_DOWN = 4, 5

GTK_SETTINGS = '''[Settings]
gtk-font-name=Cantarell {font_size}
gtk-enable-animations=false
gtk-cursor-blink=false
gtk-double-click-time={double_click}
'''


def built(program):
    """The path of one of our programs."""
    folder = {'trifuse': 'app', 'trifuse-cli': 'cli'}[program]
    return BUILD / 'src' / folder / program


class App:
    """Wherever a method takes a `target`, that is a Widget, an accessible name, a compiled pattern
    that the name contains, or a point (x, y) on the screen."""

    def __init__(self, *arguments, dark=False, high_contrast=False, locale='C.UTF-8',
                 size=(1280, 720), scale=1, font_size=11, home=None, env=None, program=None):
        """Without a `home` it gets an empty one. With `size` None the window picks its own."""
        folder = desktop().folder
        self.scale = scale
        self.home = Path(home or tempfile.mkdtemp(prefix='home-', dir=folder))
        settings = self.home / '.config' / 'gtk-4.0' / 'settings.ini'
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(GTK_SETTINGS.format(font_size=font_size, double_click=DOUBLE_CLICK_MS))

        self._environment = {key: value for key, value in os.environ.items()
                             if not key.startswith('XDG_') or not key.endswith('_HOME')}
        self._environment.update(
            HOME=str(self.home), XDG_CACHE_HOME=str(folder), LC_ALL=locale,
            LANGUAGE=locale.split('.')[0], G_DEBUG='fatal-warnings', GSK_RENDERER='cairo',
            GDK_BACKEND='x11', GDK_DEBUG='gl-disable', GDK_SCALE=str(scale), GIO_USE_VFS='local',
            GTK_USE_PORTAL='0', GSETTINGS_BACKEND='keyfile',
            GSETTINGS_SCHEMA_DIR=str(BUILD / 'data'), ADW_DISABLE_PORTAL='1',
            ADW_DEBUG_COLOR_SCHEME='prefer-dark' if dark else 'prefer-light',
            ADW_DEBUG_HIGH_CONTRAST=str(int(high_contrast)))
        own = {}
        if IS_CURRENT_GTK:
            own = {'LD_PRELOAD': str(BUILD / 'tests/window/libwidget-details.so'), 'GDK_DEBUG': '',
                   'GDK_DISABLE': 'gl,vulkan', 'XDG_DATA_DIRS': f'{PREFIX}/share:/usr/share'}
        self._log = tempfile.TemporaryFile('w+', errors='replace')
        self._ended = False
        self._last_click = (POINTER_REST, 0.0)
        xdotool('mousemove', *POINTER_REST)
        self.process = spawn([program or built('trifuse'), *arguments], cwd=self.home,
                             env=self._environment | own | (env or {}), stderr=self._log)
        try:
            self.root = self.wait(self._find_root, 'the window')
            self.wait(self._x_windows, 'the window')
            if size:
                self.resize(*size)
        except BaseException:
            self.kill()
            raise

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def _find_root(self):
        import pyatspi  # it joins the bus on import, so the desktop must exist first
        GLib.log_set_handler('dbind', GLib.LogLevelFlags.LEVEL_WARNING, lambda *_: None)
        pyatspi.setTimeout(TIMEOUT * 1000, TIMEOUT * 1000)
        for node in pyatspi.Registry.getDesktop(0):
            try:
                if node and node.get_process_id() == self.process.pid and node.childCount:
                    return Widget(node)
            except GLib.Error:
                continue  # an earlier program, now gone
        return None

    def _x_windows(self):
        return xdotool('search', '--onlyvisible', '--pid', self.process.pid).split()

    # The process

    @property
    def stderr(self):
        self._log.seek(0)
        return self._log.read()

    def check(self):
        """Fails if the program has crashed, as any warning makes it."""
        if not self._ended and self.process.poll():
            self._ended = True
            raise AssertionError(f'It ended with {self.process.returncode}:\n{self.stderr}')

    def kill(self):
        """Ends it as a crash would."""
        self._ended = True
        self.process.kill()
        self.process.wait()

    def wait_for_exit(self):
        self.wait(lambda: self.process.poll() == 0, 'the program to end')

    def close(self):
        try:
            if self.process.poll() is None:
                self.settle()
            self.check()
        finally:
            self._ended = True
            stop(self.process)

    # Looking

    def wait(self, condition, what='a condition', timeout=TIMEOUT):
        """Returns the first true value of condition()."""
        def attempt():
            self.check()
            while GLib.MainContext.default().iteration(False):
                pass
            try:
                return condition()
            except GLib.Error:
                return None  # a widget went away while we looked at it

        return wait_for(attempt, what, timeout)

    def settle(self):
        """Gives the program the turn to handle the events sent so far, and to draw."""
        for _ in range(2):
            time.sleep(EVENT_PAUSE)
            try:
                self.root.node.getChildAtIndex(0)
            except GLib.Error:
                return

    def _matches(self, name, role, within):
        return (widget for widget in (within or self.root).walk() if widget.matches(name, role))

    def find(self, name=None, role=None, within=None, timeout=TIMEOUT):
        """Waits for the first such widget that is shown."""
        return self.wait(lambda: next(self._matches(name, role, within), None),
                         f'{role or "a widget"} named {name!r}', timeout)

    def find_all(self, name=None, role=None, within=None):
        """Those that are shown now."""
        return self.wait(lambda: [list(self._matches(name, role, within))])[0]

    def wait_until_gone(self, name=None, role=None, within=None):
        self.wait(lambda: not any(self._matches(name, role, within)), f'{name!r} to go')

    def dump(self, within=None):
        """The tree of what is shown, to learn roles and names from."""
        return '\n'.join(' ' * len(list(widget.lineage())) + f'{widget} {widget.box}'
                         for widget in self.find_all(within=within) if widget.name)

    def screenshot(self, path):
        """All its windows and menus."""
        self.settle()
        time.sleep(0.3)
        boxes = [window_box(window) for window in self._x_windows()]
        width = max(box[0] + box[2] for box in boxes)
        height = max(box[1] + box[3] for box in boxes)
        subprocess.run(['import', '-silent', '-window', 'root', '-crop', f'{width}x{height}+0+0',
                        '+repage', '-quality', '10', str(path)], check=True)

    def _origin(self, widget):
        """Where on the screen the coordinates of the widget's window or popover start."""
        lineage = list(widget.lineage())
        surface = next((w.parent for w in lineage if w.name == 'GtkPopoverContent'), lineage[-1])
        x, y, width, height = (number * self.scale for number in surface.box)
        # Its X window is the one of about its size: that one also holds its border.
        # The search comes back empty if a window goes away during it.
        windows = self.wait(self._x_windows, 'a window')
        left, top, outer_width, outer_height = min(
            map(window_box, windows),
            key=lambda box: abs(box[2] - width) + abs(box[3] - height))
        return left - x + (outer_width - width) // 2, top - y + (outer_height - height) // 2

    def _is_active(self, window):
        width = window_box(xdotool('getactivewindow'))[2] // self.scale
        return bool(window.box) and 0 <= width - window.box[2] <= BORDERS

    def point(self, target, role=None, at=(0.5, 0.5)):
        """The point on the screen that lies at these fractions of the target's width and height."""
        if isinstance(target, tuple):
            return target
        widget = target if isinstance(target, Widget) else self.find(target, role)
        left, top = self._origin(widget)
        x, y, width, height = widget.box
        return (round(left + (x + width * at[0]) * self.scale),
                round(top + (y + height * at[1]) * self.scale))

    def _reach(self, target, role=None, at=(0.5, 0.5)):
        """Like point(), but first scrolls the target into view."""
        if isinstance(target, tuple):
            return target
        widget = target if isinstance(target, Widget) else self.find(target, role)
        pane = next((w for w in widget.lineage()
                     if w.role == 'scroll pane' or w.name == 'GtkPopoverContent'), None)

        def in_view():
            y = widget.box[1] + widget.box[3] * at[1]
            _, top, _, height = pane.box
            if top <= y <= top + height:
                return True
            self.scroll(self.point(pane, at=(0.01, 0.5)), 2 if y > top else -2)
            return False

        if pane:
            self.wait(in_view, f'{widget} to scroll into view')
        return self.point(widget, at=at)

    # Acting

    def _send(self, *arguments):
        xdotool(*arguments)
        self.settle()
        self.check()

    def resize(self, width, height):
        window = max(self._x_windows(), key=lambda w: window_box(w)[2])
        self._send('windowsize', window, width * self.scale, height * self.scale)
        frame = Widget(self.root.node[0], self.root)
        self.wait(lambda: 0 <= width - frame.box[2] <= BORDERS
                  and 0 <= height - frame.box[3] <= BORDERS,
                  f'the window to fit {width} x {height}', timeout=TIMEOUT / 3)

    def hover(self, target, role=None, at=(0.5, 0.5)):
        # After a grab, the first motion only tells GTK which window the pointer is in.
        x, y = self._reach(target, role, at)
        self._send('mousemove', x + 1, y, 'sleep', EVENT_PAUSE, 'mousemove', x, y)

    def _approach(self, target, role=None, at=(0.5, 0.5)):
        """Hovers, late enough that a press will not make a double click with the last click."""
        point = self._reach(target, role, at)
        place, moment = self._last_click
        if math.dist(point, place) <= DOUBLE_CLICK_PIXELS * self.scale:
            time.sleep(max(0, moment + DOUBLE_CLICK_MS / 1000 - time.monotonic()))
            point = self._reach(target, role, at)
        self.hover(point)
        return point

    def click(self, target, role=None, at=(0.5, 0.5), button=1, count=1, hold=None):
        """`hold` is a key to keep down meanwhile, such as 'ctrl'."""
        point = self._approach(target, role, at)
        click = ['click', '--repeat', count, '--delay', 30, button]
        self._send(*(['keydown', hold, *click, 'keyup', hold] if hold else click))
        if button not in (WHEEL_UP, WHEEL_DOWN):
            self._last_click = (point, time.monotonic())

    def double_click(self, target, role=None, at=(0.5, 0.5)):
        self.click(target, role, at, count=2)

    def scroll(self, target, clicks, hold=None):
        """Down for positive `clicks`."""
        self.click(target, button=WHEEL_DOWN if clicks > 0 else WHEEL_UP, count=abs(clicks),
                   hold=hold)

    def drag(self, *targets, release=True):
        """From the first target through the others."""
        points = [self.point(target) for target in targets]
        self._approach(points[0])
        self._send('mousedown', 1)
        for (x0, y0), (x1, y1) in zip(points, points[1:]):
            moves = []
            for step in range(1, DRAG_STEPS + 1):
                moves += ['mousemove', x0 + (x1 - x0) * step // DRAG_STEPS,
                          y0 + (y1 - y0) * step // DRAG_STEPS, 'sleep', EVENT_PAUSE]
            self._send(*moves)
        if release:
            self.release()

    def release(self):
        self._send('mouseup', 1)

    def key(self, *keys):
        """Such as 'ctrl+z' or 'Return', one after the other."""
        for key in keys:
            self._send('key', key)

    def type(self, text):
        self._send('type', '--delay', 8, '--', text.replace('\n', '\r'))

    def fill(self, target, text, role=None):
        """Replaces the text of an entry, and confirms it."""
        self.click(target, role)
        self.key('ctrl+a')
        self.type(str(text))
        self.key('Return')

    def choose(self, target, item, role='combo box'):
        """Picks from a drop-down list."""
        widget = target if isinstance(target, Widget) else self.find(target, role)
        self.click(widget)
        self.click(self.find(item, 'label', self.find('GtkPopoverContent', within=widget)))

    def choose_file(self, path, replace=False):
        """Answers the file chooser that is opening, whether it opens or saves. With `replace` it
        agrees when the chooser asks about an existing file."""
        def chooser():
            windows = (Widget(node, self.root) for node in self.root.node)
            return next((w for w in windows if any(
                inner.name == 'GtkFileChooserWidget'
                for inner in itertools.islice(w.walk(), CHOOSER_DEPTH))), None)

        dialog = self.wait(chooser, 'the file chooser')
        self.wait(lambda: self._is_active(dialog), 'the file chooser to take the keyboard')
        count = self.root.node.childCount
        self.key('ctrl+l', 'ctrl+a')
        if IS_CURRENT_GTK:  # whose completion garbles a path that is typed this fast
            field = self.wait(lambda: next((w for w in dialog.walk() if w.role == 'text'
                                            and 'focused' in w.states), None), 'the name field')
            field.node.queryEditableText().setTextContents(str(path))
        else:
            self.type(str(path))

        def accepted():
            # It ignores Return until it has looked the path up. Saving may end the program.
            if self.process.poll() == 0 or self.root.node.childCount < count or not chooser():
                return True
            if self._is_active(dialog) or replace and any(self._matches('Replace', None, None)):
                self.key('Return')
                time.sleep(0.5)
            return False

        self.wait(accepted, 'the file chooser to close')
        self.settle()

    def _pick_up(self, window, source):
        """A window that has only just appeared can miss the press; then the button is let go."""
        x, y, width, height = window_box(window)
        start = (x + width // 2, y + height // 2)
        self.drag(start, (start[0], start[1] + height), release=False)
        if select.select([source.stdout], [], [], PICK_UP_SECONDS)[0]:
            return True
        self.release()
        return False

    def drop_files(self, paths, target, role=None, at=(0.5, 0.5)):
        """Drags files from another program, as from a file manager."""
        end = self.point(target, role, at)
        script = Path(__file__).with_name('drag_source.py')
        source = spawn([sys.executable, script, *paths], stdout=subprocess.PIPE,
                       env=self._environment | {'GTK_A11Y': 'none', 'G_DEBUG': ''})
        try:
            window = wait_for(lambda: xdotool('search', '--onlyvisible', '--pid', source.pid),
                              'the drag source')
            left = max(sum(window_box(other)[0:3:2]) for other in self._x_windows())
            xdotool('windowmove', '--sync', window, min(left, 2400), 0)
            wait_for(lambda: self._pick_up(window, source), 'the drag to begin')
            for offset in (4, 0):
                self.hover((end[0] + offset, end[1]))
            self.release()
            wait_for(lambda: source.poll() is not None, 'the drop to be taken')
        finally:
            stop(source)
        self.settle()
