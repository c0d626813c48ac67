"""What Trifuse does with the desktop: notifications, and a double click on a study."""

import os
import signal
import subprocess
import time

from gi.repository import Gio, GLib

from driver import WindowTest, main, wait_for, write_study
from driver.app import BUILD
from driver.notifications import Notifications
from driver.tripwire import OPENED, tripwire
from steps import wait_for_title

LONG_RUN_SECONDS = 10


def run_without_focus():
    Gio.bus_get_sync(Gio.BusType.SESSION).call(
        'org.trifuse.Trifuse', '/org/trifuse/Trifuse/window/1', 'org.gtk.Actions', 'Activate',
        GLib.Variant('(sava{sv})', ('run', [], {})), None, Gio.DBusCallFlags.NONE, -1)


class Desktop(WindowTest):
    def test_notifies_of_a_long_run_and_leads_to_its_predictions(self):
        service = Notifications()
        study = write_study(self.folder, fit={'members': 2}).rename(self.folder / '<b>&.trifuse')
        (self.folder / 'unwatched').mkdir()
        data = self.folder / 'unwatched' / 'expression.tsv'
        os.link(self.folder / data.name, data)
        app = self.launch(study)
        app.find('Ready to run')
        app.key('F1')
        app.wait(lambda: 'active' in app.find('Trifuse Help', 'frame').states, 'the help in front')

        # Only Run notices a change through the other name. It is frozen as it reads the file again.
        data.write_text(data.read_text() + '\n')
        with tripwire(app.process, signal.SIGSTOP, data, OPENED):
            run_without_focus()
            wait_for(lambda: os.waitid(os.P_PID, app.process.pid, os.WSTOPPED | os.WNOHANG),
                     'the run to read the file')
        time.sleep(LONG_RUN_SECONDS)
        app.process.send_signal(signal.SIGCONT)

        app.wait(lambda: service.shown, 'a notification')
        self.assertEqual(service.shown, {1: ('The predictions of “<b>&” are ready', '')})
        service.click(1)
        app.find('Candidates')

    def test_a_study_opens_by_its_type_once_installed(self):
        def call(*command):
            return subprocess.run(command, env=environment, check=True, text=True,
                                  stdout=subprocess.PIPE).stdout

        app = self.launch()
        environment = os.environ | {'HOME': str(app.home), 'LC_ALL': 'C.UTF-8'}
        call('meson', 'install', '-C', BUILD, '--no-rebuild', '--destdir', self.folder / 'root')
        share = next(self.folder.glob('root/**/applications')).parent
        environment.update(XDG_DATA_DIRS=f'{share}:/usr/share',
                           PATH=f'{share.parent / "bin"}:{os.environ["PATH"]}')
        # A package manager does this after unpacking.
        call('update-mime-database', share / 'mime')
        call('update-desktop-database', share / 'applications')

        study = write_study(self.folder).rename(self.folder / 'my $study.trifuse')
        self.assertIn('application/x-trifuse-study', call('gio', 'info', study))
        self.assertIn('org.trifuse.Trifuse.desktop',
                      call('gio', 'mime', 'application/x-trifuse-study').splitlines()[0])
        call('gio', 'open', study)
        wait_for_title(app, 'my $study')


if __name__ == '__main__':
    main()
