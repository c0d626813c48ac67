"""Stands in for the desktop's notification service, on the private bus."""

from gi.repository import Gio, GLib

from .desktop import desktop

NAME = 'org.freedesktop.Notifications'
PATH = '/org/freedesktop/Notifications'
INTERFACE = f'''<node><interface name="{NAME}">
  <method name="Notify">
    <arg type="s"/><arg type="u"/><arg type="s"/><arg type="s"/><arg type="s"/>
    <arg type="as"/><arg type="a{{sv}}"/><arg type="i"/><arg type="u" direction="out"/>
  </method>
  <method name="CloseNotification"><arg type="u"/></method>
</interface></node>'''


class Notifications:
    """`shown` maps the number of each notification to its title and body. Calls are answered while
    an App waits."""

    def __init__(self):
        desktop()
        self.shown = {}
        self._count = 0
        self._bus = Gio.bus_get_sync(Gio.BusType.SESSION)
        self._bus.set_exit_on_close(False)
        self._bus.register_object(PATH, Gio.DBusNodeInfo.new_for_xml(INTERFACE).interfaces[0],
                                  self._answer)
        Gio.bus_own_name_on_connection(self._bus, NAME, Gio.BusNameOwnerFlags.NONE)

    def _answer(self, _bus, _sender, _path, _interface, method, arguments, invocation):
        if method == 'Notify':
            self._count += 1
            self.shown[self._count] = arguments[3], arguments[4]
            invocation.return_value(GLib.Variant('(u)', (self._count,)))
        else:
            self.shown.pop(arguments[0], None)
            invocation.return_value(None)

    def click(self, number):
        self._bus.emit_signal(None, PATH, NAME, 'ActionInvoked',
                              GLib.Variant('(us)', (number, 'default')))
