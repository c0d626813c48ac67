"""From an empty study to an exported list, which must be the command line's."""

import csv
import re
import subprocess

from driver import WindowTest, built, main, write_study
from steps import wait_for_title

GENE = re.compile(r'^G\d+$')
MOST_KEYS = 20


def read_rows(path):
    with open(path, newline='') as file:
        return list(csv.DictReader(file, delimiter='\t' if path.suffix == '.tsv' else ','))


def move_to(app, name, key):
    """Presses `key` until the focus is on the control of that name, or on one with that label."""
    app.find(name)
    controls = [control for widget in app.find_all(name) for control in (widget, widget.parent)]
    for _ in range(MOST_KEYS):
        if any('focused' in control.states for control in controls):
            return
        app.key(key)
    raise AssertionError(f'{key} never reaches {name}')


class WholeJob(WindowTest):
    def setUp(self):
        super().setUp()
        write_study(self.folder, genes=45, terms=9).unlink()

    def assert_exports_what_the_command_line_ranks(self, app, name):
        app.choose_file(self.folder / name)
        app.wait_until_gone('Export Candidates', 'frame')
        app.key('ctrl+s')
        app.choose_file(self.folder / 'drawn.trifuse')
        wait_for_title(app, 'drawn')
        subprocess.run([built('trifuse-cli'), 'run', 'drawn.trifuse', '--out', 'out'],
                       cwd=self.folder, check=True, capture_output=True)

        ranked = read_rows(self.folder / 'out' / 'candidates.tsv')
        self.assertGreater(len(ranked), 100)
        self.assertEqual(read_rows(self.folder / name),
                         sorted(ranked, key=lambda row: row['Gene ID']))

    def test_by_pointer(self):
        app = self.launch()
        app.click('New Study', 'list item')
        canvas = app.find('Fusion graph')
        for name, across in ('Gene', 0.2), ('Term', 0.8):
            app.double_click(canvas, at=(across, 0.2))
            app.find('New name', 'text')
            app.type(name)
            app.key('Return')
        app.hover('Gene', 'list item')
        app.drag(app.point('Gene', 'list item', at=(1, 0.5)), app.point('Term', 'list item'))
        app.click('Attach File…', 'push button')
        app.choose_file(self.folder / 'annotations.tsv')
        app.find('As Understood', 'label')
        move_to(app, re.compile('Attach$'), 'Tab')
        app.key('Return')
        app.wait_until_gone('Why the Study Cannot Run')
        app.click('Run', 'push button')
        app.find('Show Predictions', 'push button')
        app.find('Run', 'push button')  # the verdict has come, so the button has stopped moving
        app.click('Show Predictions', 'push button')

        table = app.find('Candidates')
        app.click(app.find('Gene', 'label', table))
        app.wait(lambda: app.find(GENE, 'label', table).name == 'G000', 'the table to be sorted')
        app.click('Export…', 'push button')
        dialog = app.find('Export Candidates', 'frame')
        app.choose('Format', 'TSV table')
        app.click(app.find('Export…', 'push button', dialog))
        self.assert_exports_what_the_command_line_ranks(app, 'list.tsv')

    def test_by_keyboard(self):
        app = self.launch()
        app.find('Open the Example')
        app.key('ctrl+n')
        app.find('Fusion graph')
        for name in 'Term', 'Gene':
            app.key('ctrl+t')
            app.find('New name', 'text')
            app.type(name)
            app.key('Return')
            app.find(name, 'list item')
        app.key('c')
        app.find('New Relation To', 'label')
        app.key('Return')
        app.find('Attach File…', 'push button')
        app.key('a')
        app.choose_file(self.folder / 'annotations.tsv')
        app.find('As Understood', 'label')
        app.key('Return')
        app.wait_until_gone('Why the Study Cannot Run')
        app.key('ctrl+Return')
        app.find('Show Predictions', 'push button')
        app.find('Run', 'push button')

        app.key('alt+3')
        table = app.find('Candidates')
        app.key('shift+F10')
        app.find('Sort By', 'label')
        move_to(app, 'Sort By', 'Down')
        app.key('Return')
        move_to(app, 'Gene', 'Down')
        app.key('Return')
        app.wait(lambda: app.find(GENE, 'label', table).name == 'G000', 'the table to be sorted')
        app.key('ctrl+e')
        app.find('Export Candidates', 'frame')
        move_to(app, 'Format', 'Tab')
        app.key('Tab', 'space')
        app.find('TSV table', 'label')
        app.key('Down', 'Return')
        app.wait_until_gone('TSV table', 'label')
        move_to(app, re.compile('Export…$'), 'Tab')
        app.key('Return')
        self.assert_exports_what_the_command_line_ranks(app, 'list.csv')


if __name__ == '__main__':
    main()
