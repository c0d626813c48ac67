"""Running, stopping, and closing in the middle of it."""

import re

from driver import WindowTest, main, write_study
from steps import ENDLESS, add_type, answer, run, wait_for_title

TAPS = 60
CYCLES = 3
OUT_OF_DATE = re.compile('results are out of date')


def click_during_fit(app, button):
    """A run rearranges the header bar, and a click before the next layout would miss."""
    app.find('Stop', 'push button')
    app.wait(lambda: app.find('Convergence', 'label').box[2] > 0, 'the Fit page to be laid out')
    app.click(button, 'push button')


class Running(WindowTest):
    def test_results_return_and_go_out_of_date(self):
        study = write_study(self.folder, fit={'members': 2})
        app = self.launch(study)
        run(app)
        app.key('ctrl+q')
        app.wait_for_exit()
        runs = sorted(self.folder.glob('planted.trifuse-runs/*'))
        self.assertEqual(len(runs), 1)

        app = self.launch(study, home=app.home)
        app.key('alt+3')
        app.find(re.compile(r'^sym\d+$'), 'label')
        self.assertEqual(app.find_all(OUT_OF_DATE), [])
        self.assertEqual(sorted(self.folder.glob('planted.trifuse-runs/*')), runs)

        with open(self.folder / 'interactions.tsv', 'a') as network:
            network.write('G000\tG001\t1\n')
        app.find(OUT_OF_DATE)
        app.click('Run Again', 'push button')
        app.find('Show Predictions', 'push button')
        app.key('alt+3')
        app.wait_until_gone(OUT_OF_DATE)

    def test_says_why_it_cannot_run(self):
        study = write_study(self.folder)
        (self.folder / 'expression.tsv').rename(self.folder / 'away.tsv')
        app = self.launch(study)
        self.assertIn('expression.tsv', app.find('Why the Study Cannot Run').description)
        self.assertNotIn('sensitive', app.find('Run', 'push button').states)
        (self.folder / 'away.tsv').rename(self.folder / 'expression.tsv')
        app.wait_until_gone('Why the Study Cannot Run')
        self.assertIn('sensitive', app.find('Run', 'push button').states)

    def test_hostile_names_stay_text(self):
        """Any of them that reached a label as markup would raise a fatal warning."""
        folder = self.folder / '<u>&'
        folder.mkdir()
        study = write_study(folder, genes=45, terms=9, fit={'members': 2})
        names = {'"Gene"': '"<b>&"', '"Term"': '"../x"', '"Sample"': '"=1+1"',
                 '"annotations"': '"<i>&a"', '"expression"': '"%s<"', 'sym': '<s>&'}
        for path in study, folder / 'gene-names.tsv':
            text = path.read_text()
            for plain, hostile in names.items():
                text = text.replace(plain, hostile)
            path.write_text(text)

        app = self.launch(study.rename(folder / '<b>&.trifuse'))
        wait_for_title(app, '<b>&')
        for name in '<b>&', '../x', '=1+1', '<i>&a', '%s<':
            app.click(app.find(name, 'list item', app.find('Fusion graph')))
            app.find(name, 'label', app.find('Inspector'))
        run(app)
        app.find(re.compile(r'^<s>&\d+$'), 'label')
        app.find('Run', 'push button')
        app.key('ctrl+d', 'ctrl+e')
        app.find(re.compile(r'each \.\./x'), 'label')
        app.key('Escape')
        app.wait_until_gone('Export Candidates', 'frame')
        app.key('alt+2', 'alt+4', 'alt+5', 'ctrl+w')
        app.find(re.compile('“<b>&”'), 'label')
        answer(app, 'Save Changes?', 'Save')
        app.find(str(folder), 'label')
        self.assertEqual(list(self.folder.iterdir()), [folder])

    def test_no_quick_click_is_lost_during_a_fit(self):
        app = self.launch(write_study(self.folder, fit=ENDLESS))
        wait_for_title(app, 'planted')
        app.key('ctrl+Return')
        app.find('Stop', 'push button')
        add_type(app, 'Extra')
        undo = app.find(re.compile('^Undo'), 'push button')
        buttons = [app.point(undo), app.point(re.compile('^Redo'), 'push button')]
        app.key('ctrl+z')
        for tap in range(TAPS):
            app.click(buttons[tap % 2])
            app.wait(lambda: ('sensitive' in undo.states) == (tap % 2 == 1), f'tap {tap} to count')

    def test_cycles_of_run_stop_edit_and_close(self):
        study = write_study(self.folder, fit=ENDLESS)
        app = self.launch(study)
        for cycle in range(CYCLES):
            wait_for_title(app, 'planted')
            app.click('Run', 'push button')
            click_during_fit(app, 'Stop')
            app.find('Run', 'push button')
            add_type(app, f'Type {cycle}')
            app.key('ctrl+z', 'ctrl+Return', 'alt+3', 'alt+4', 'alt+5', 'alt+2')
            app.find('Stop', 'push button')
            app.key('ctrl+w')
            answer(app, 'Save Changes?', 'Discard')
            app.click(app.find('planted', 'label', app.find('Recent Studies', 'list')))

        wait_for_title(app, 'planted')
        app.key('ctrl+Return')
        click_during_fit(app, 'Close')
        app.wait_for_exit()


if __name__ == '__main__':
    main()
