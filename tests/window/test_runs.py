"""The stored runs on the Compare page."""

import json
import re

from driver import WindowTest, main, write_study

ACTIONS = re.compile('Actions for .*')


class RunsTest(WindowTest):
    def start(self, seed):
        self.study = write_study(self.folder, fit={'members': 2, 'seed': seed})
        self.app = self.launch(self.study)
        self.app.click('Compare', 'page tab')
        self.app.click('Runs', 'page tab')

    def stored(self, part):
        return sorted(self.folder.glob(f'planted.trifuse-runs/*/{part}'))

    def menus(self):
        return [button for button in self.app.find_all(ACTIONS, 'push button')
                if button.parent.name != button.name]

    def run_study(self):
        count = len(self.stored('quality'))
        self.app.wait(lambda: 'sensitive' in self.app.find('Run', 'push button').states)
        self.app.key('ctrl+Return')
        self.app.wait(lambda: len(self.stored('quality')) > count, 'the run to be kept')
        self.app.click('Compare', 'page tab')
        self.app.wait(lambda: len(self.menus()) > count)

    def choose(self, run, item):
        self.app.click(self.menus()[run])
        self.app.click(item)

    def test_compare_name_restore_and_delete(self):
        self.start(seed=5)
        self.app.find('No Runs Yet')
        self.run_study()
        self.app.close()
        self.start(seed=6)
        self.run_study()
        app = self.app

        app.find('Settings That Differ')
        app.find('Random seed', 'label')
        self.assertFalse(app.find_all('Members', 'label'))
        app.wait(lambda: len(app.find_all(re.compile(r'\d+% shared'), 'label')) == 3)

        self.choose(1, 'Name…')
        app.fill('Name of the run', '<b>first & best')
        app.find('Actions for “<b>first & best”')
        self.assertEqual(self.stored('name.txt')[0].read_text(), '<b>first & best')

        self.choose(1, 'Restore with Its Settings')
        app.find('The run and its settings were restored')
        app.key('ctrl+s')
        app.wait(lambda: json.loads(self.study.read_text())['fit']['seed'] == 5)

        self.choose(0, 'Delete…')
        app.click(re.compile('_?Delete'), 'push button')
        app.wait_until_gone('Settings That Differ')
        self.assertEqual(len(self.stored('summary')), 1)
        self.assertEqual(len(self.stored('name.txt')), 1)

    def test_damaged_run_is_reported(self):
        damaged = self.folder / 'planted.trifuse-runs/20200101-000000-000000-0000'
        damaged.mkdir(parents=True)
        (damaged / 'summary').write_text('not a run')
        self.start(seed=1)
        self.app.find(re.compile('summary” is damaged'), 'label')
        self.run_study()
        self.app.find('Settings', 'label')

        self.choose(1, 'Delete…')
        self.app.click(re.compile('_?Delete'), 'push button')
        self.app.wait_until_gone('Unreadable run')
        self.assertFalse(damaged.exists())


if __name__ == '__main__':
    main()
