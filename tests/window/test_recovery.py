"""No crash, full disk or read-only folder loses work."""

import os
import re
import signal

from driver import WindowTest, built, main, write_study
from driver.desktop import xdotool
from driver.tripwire import CREATED, MODIFIED, MOVED_IN, tripwire
from driver.waiting import TIMEOUT
from steps import (ENDLESS, add_type, answer, press, saved_types, set_disk_full, wait_for_draft,
                   wait_for_title)

OFFER = 'Recover Unsaved Changes?'


class Recovery(WindowTest):
    def assert_recovers(self, home, study, name, *arguments):
        app = self.launch(*arguments, home=home, size=None)
        answer(app, OFFER, 'Recover')
        wait_for_title(app, '• planted')
        self.assertEqual(len(app.find_all(role='frame')), 1)
        app.key('ctrl+s', 'ctrl+q')
        app.wait_for_exit()
        self.assertIn(name, saved_types(study))
        self.assertEqual(list(home.glob('.local/share/trifuse/drafts/*')), [])

    def test_killed_while_editing(self):
        study = write_study(self.folder)
        app = self.launch(study)
        add_type(app, 'Protein')
        wait_for_draft(app, 'Protein')
        app.kill()
        self.assertNotIn('Protein', saved_types(study))

        later = self.launch(home=app.home, size=None)
        answer(later, OFFER, 'Ask Later')
        later.close()
        self.assert_recovers(app.home, study, 'Protein', study)

    def test_killed_while_running(self):
        study = write_study(self.folder, fit=ENDLESS)
        app = self.launch(study)
        app.key('ctrl+Return')
        app.find('Stop', 'push button')
        add_type(app, 'Protein')
        wait_for_draft(app, 'Protein')
        app.kill()
        self.assert_recovers(app.home, study, 'Protein')

    def kill_while_saving(self, app, event):
        with tripwire(app.process, signal.SIGKILL, self.folder, event):
            xdotool('key', 'ctrl+s')
            self.assertEqual(app.process.wait(TIMEOUT), -signal.SIGKILL)
        app.kill()

    def test_killed_at_each_step_of_saving(self):
        study = write_study(self.folder)
        before = study.read_bytes()
        app = self.launch(study)
        add_type(app, 'Protein')
        wait_for_draft(app, 'Protein')
        for event in CREATED, MODIFIED, MOVED_IN:
            self.assertEqual(study.read_bytes(), before)
            self.kill_while_saving(app, event)
            app = self.launch(home=app.home, size=None)
            answer(app, OFFER, 'Recover')
            app.find('Protein', 'list item')
        self.assertIn('Protein', saved_types(study))

    def test_ended_by_logout_before_any_draft(self):
        study = write_study(self.folder)
        app = self.launch(study)
        add_type(app, 'Protein')
        app.process.terminate()
        app.wait_for_exit()
        self.assert_recovers(app.home, study, 'Protein')

    def test_full_disk_and_then_killed(self):
        study = write_study(self.folder)
        files = {path: path.read_bytes() for path in self.folder.iterdir()}
        app = self.launch(study)
        add_type(app, 'Protein')
        wait_for_draft(app, 'Protein')
        set_disk_full(app, True)
        add_type(app, 'Drug')
        app.find(re.compile('no recovery draft can be kept'), 'label')
        app.key('ctrl+q')
        press(app, 'Save')
        app.find('Could Not Save the Study', 'label')
        app.kill()
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, files)
        self.assert_recovers(app.home, study, 'Protein')

    def test_read_only_folder(self):
        locked = self.folder / 'locked'
        locked.mkdir()
        study = write_study(locked)
        locked.chmod(0o555)
        # Permissions bind the superuser only without this capability.
        bound = ['setpriv', '--bounding-set=-dac_override'] if os.geteuid() == 0 else []
        program, *arguments = *bound, built('trifuse'), study
        app = self.launch(*arguments, program=program)
        add_type(app, 'Protein')
        app.key('ctrl+s')
        app.find('Could Not Save the Study', 'label')
        app.key('Escape')
        app.wait_until_gone('Could Not Save the Study', 'label')
        app.key('ctrl+shift+s')
        app.choose_file(self.folder / 'free.trifuse')
        wait_for_title(app, 'free')
        self.assertIn('Protein', saved_types(self.folder / 'free.trifuse'))


if __name__ == '__main__':
    main()
