"""A window from which the files on the command line can be dragged, once."""

import sys

import gi

gi.require_version('Gtk', '4.0')
from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402


def main():
    uris = ''.join(Gio.File.new_for_path(path).get_uri() + '\r\n' for path in sys.argv[1:])
    content = Gdk.ContentProvider.new_for_bytes('text/uri-list', GLib.Bytes(uris.encode()))
    loop = GLib.MainLoop()

    source = Gtk.DragSource(content=content, actions=Gdk.DragAction.COPY)
    source.connect('drag-begin', lambda *_: print('dragging', flush=True))
    source.connect('drag-end', lambda *_: loop.quit())
    window = Gtk.Window(decorated=False, default_width=80, default_height=80)
    window.add_controller(source)
    window.present()
    loop.run()


if __name__ == '__main__':
    main()
