"""The help, the standard dialogs, several windows, and what is remembered."""

import re
import subprocess

from driver import WindowTest, built, main, write_study
from steps import menu


class Application(WindowTest):
    def test_help_follows_links(self):
        app = self.launch()
        app.key('F1')
        page = app.find('Page of the Manual')
        app.click(app.find('Studies and their files', 'label', page), at=(0.1, 0.4))
        app.find('After a crash', 'label', page)
        app.click('Glossary', 'list item')
        app.wait_until_gone('After a crash', 'label', page)
        app.key('Escape')
        app.wait_until_gone('Trifuse Help', 'frame')

    def test_about_and_shortcuts(self):
        app = self.launch()
        app.key('ctrl+question')
        app.find('Close the study')
        app.key('Escape')
        app.wait_until_gone('Close the study')
        menu(app, 'About Trifuse')
        app.click('Details', 'label')
        app.find(re.compile('Žitnik.*Data Fusion by Matrix Factorization'), 'label')

    def test_remembers_size_and_preferences(self):
        app = self.launch(size=(1100, 650))
        box = app.find(role='frame').box
        app.key('ctrl+comma')
        app.fill('Threads', 3, 'spin button')
        app.key('Escape')
        app.wait_until_gone('Preferences', 'frame')
        app.key('ctrl+q')
        app.wait_for_exit()

        app = self.launch(home=app.home, size=None)
        app.wait(lambda: app.find(role='frame').box == box, 'the size it had')
        app.key('ctrl+comma')
        self.assertEqual(app.find('Threads', 'spin button').value, 3)

    def test_each_study_gets_one_window(self):
        first = write_study(self.folder)
        second = self.folder / 'second.trifuse'
        second.write_text(first.read_text())
        app = self.launch(first)
        subprocess.run([built('trifuse'), first, second, second], check=True)
        app.wait(lambda: sorted(window.name for window in app.root.node) == ['planted', 'second'],
                 'a window for each')
        self.assertEqual([window.getRoleName() for window in app.root.node], ['frame', 'frame'])


if __name__ == '__main__':
    main()
