"""Running comparisons and applying their results."""

import json
import re
import subprocess
from math import sin

from driver import WindowTest, built, main, write_study
from driver.planted import gene, term

QUICK_FIT = {'method': 'classic', 'solver': 'coordinate', 'iterations': 12}
FACTORS_COLUMN = 'Average precision, factors alone'
OUT_OF_DATE = re.compile('^Out of date')


def measure(row, column):
    value = sin(row % 3 + column) + sin(row * column) / 4
    return 'NA' if (row + 2 * column) % 7 == 0 else f'{value:.2f}'


class Compare(WindowTest):
    def open(self, view, fit=None, **options):
        self.study = write_study(self.folder, fit=QUICK_FIT | (fit or {}), **options)
        return self.reopen(view)

    def reopen(self, view):
        self.app = self.launch(self.study)
        self.app.find('Fusion graph')
        self.app.key('alt+4')
        self.app.click(view, 'page tab')
        return self.app

    def start(self):
        button = self.app.find('Start Comparing', 'push button')
        self.app.wait(lambda: 'sensitive' in button.states, 'the study to be read')
        self.app.click(button)

    def finish(self):
        self.app.find('Compare Again', 'push button')

    def apply(self):
        self.app.click('Apply to Study', 'push button')
        self.app.find('In Use', 'push button')
        self.app.key('ctrl+s')
        self.app.wait_until_gone(re.compile('^• '), 'frame')
        return json.loads(self.study.read_text())

    def test_sweep_mends_a_rank_that_is_too_low(self):
        types = [{'name': 'Gene', 'rank': 1}, {'name': 'Term'}, {'name': 'Sample'}]
        app = self.open('Ranks', types=types)
        app.wait(lambda: app.find('Highest rank', 'spin button').value > 1, 'the default range')
        app.fill('Highest rank', 6, 'spin button')
        self.start()
        self.finish()
        app.find(re.compile('^Consensus at Gene'))
        self.assertIn(self.apply()['types'][0]['rank'], range(2, 7))
        app.key('ctrl+z')
        app.find('Apply to Study', 'push button')

    def test_a_comparison_outlasts_the_window(self):
        app = self.open('Initializations')
        app.fill('Repeats', 2, 'spin button')
        self.start()
        self.finish()
        conclusion = app.find(re.compile('held-out quality'), 'label').name
        app.choose('Setting to apply', 'Random C')
        self.apply()
        app.key('ctrl+q')
        app.wait_for_exit()

        app = self.reopen('Initializations')
        app.find(conclusion, 'label')
        app.choose('Setting to apply', 'Random C')
        app.find('In Use', 'push button')
        self.assertFalse(app.find_all(OUT_OF_DATE, 'label'))
        with (self.folder / 'interactions.tsv').open('a') as links:
            links.write('G000\tG001\t1\n')
        app.find(OUT_OF_DATE, 'label')

    def test_heat_map_and_search(self):
        app = self.open('Ranks')
        app.fill('Repeats', 2, 'spin button')
        for mode, title in [('Two types', r'Gene: \d+, Term: \d+'), ('All types', r'\w+: \d+$')]:
            app.choose('Vary', mode)
            self.start()
            self.finish()
            app.find(re.compile('^Consensus at ' + title))

    def test_initializations_agree_with_the_command_line(self):
        app = self.open('Initializations')
        self.start()
        self.finish()
        printed = subprocess.run([built('trifuse-cli'), 'inits', self.study, '--json'],
                                 capture_output=True, check=True).stdout
        app.find(json.loads(printed)['conclusion'], 'label')
        app.find('In Use', 'push button')
        self.assertFalse(app.find_all(FACTORS_COLUMN, 'label'))

        app.click('Seconds', 'label')
        app.choose('Setting to apply', 'Random C')
        self.assertEqual(self.apply()['fit']['init'], 'random-c')

    def test_factors_get_their_own_heat_map_and_column(self):
        app = self.open('Ranks', fit={'method': 'recommended'})
        app.fill('Repeats', 2, 'spin button')
        app.choose('Vary', 'Two types')
        self.start()
        self.finish()
        app.find('Factors alone', 'label')
        app.find('Whole method', 'label')

        app.click('Initializations', 'page tab')
        self.start()
        self.finish()
        app.find(FACTORS_COLUMN, 'label')

    def test_methods_replace_a_poor_one_and_are_kept(self):
        types = [{'name': 'Gene', 'rank': 1}, {'name': 'Term'}, {'name': 'Sample'}]
        app = self.open('Methods', types=types)
        self.start()
        self.finish()
        printed = subprocess.run([built('trifuse-cli'), 'methods', self.study, '--json'],
                                 capture_output=True, check=True).stdout
        report = json.loads(printed)
        self.assertNotIn('classic', self.apply().get('fit', {}).values())
        app.key('ctrl+q')
        app.wait_for_exit()

        app = self.reopen('Methods')
        app.find(report['conclusion'], 'label')
        app.find('In Use', 'push button')
        cells = app.find('Hidden pairs', 'label').parent.labels()
        names = ('Term frequency', 'Classic method', 'Recommended: factors alone',
                 'Recommended: whole method')
        for name, row in zip(names, report['methods'], strict=True):
            self.assertIn(f"{row['pairs_average_precision']['mean']:.3f}",
                          cells[cells.index(name) + 2])

    def test_measurements_are_compared_by_correlation(self):
        self.study = write_study(self.folder, fit={'members': 2})
        lines = ['\t'.join(['gene', *map(term, range(18))])] + [
            '\t'.join([gene(g), *(measure(g, t) for t in range(18))]) for g in range(90)]
        (self.folder / 'annotations.tsv').write_text('\n'.join(lines) + '\n')
        app = self.reopen('Methods')
        app.find(re.compile('over the row and column means'), 'label')
        app.fill('Repeats', 2, 'spin button')
        self.start()
        self.finish()
        cells = app.find('Row and column means', 'label').parent.labels()
        self.assertEqual(cells[:3], ['Method', 'Held-out correlation', 'Row and column means'])

        app.key('ctrl+Return')
        app.wait(lambda: list(self.folder.glob('*-runs/*/quality')), 'the run to be kept')
        app.key('alt+4')
        app.click('Runs', 'page tab')
        app.find('Error (RMSE)', 'label')
        self.assertFalse(app.find_all('Average precision', 'label'))

    def test_sources_reach_the_graph(self):
        app = self.open('Sources', fit={'method': 'recommended'}, noise=True)
        self.start()
        self.finish()
        cells = app.find('Verdict', 'label').parent.labels()
        self.assertIn(cells[cells.index('noise') + 3],
                      ('No measurable use', 'Inconclusive', 'Harmful'))

        app.choose('Weigh', 'Part of a constraint')
        self.start()
        self.finish()
        app.find('Keeping a part of “interactions”')
        app.key('alt+1')
        self.assertIn('Without it', app.find('expression', 'list item').description)

    def test_stop_keeps_what_has_finished_and_closing_is_safe(self):
        app = self.open('Ranks', fit={'iterations': 1500, 'tolerance': 0})
        app.fill('Repeats', 20, 'spin button')
        self.start()
        app.find(re.compile('^About .* left$'))
        app.find(re.compile('^Consensus at'))
        app.click('Stop Comparing', 'push button')
        self.finish()
        app.find(re.compile('stopped early|No setting was measured often enough'), 'label')
        app.find(re.compile('^Consensus at'))

        app.click('Compare Again', 'push button')
        app.find('Stop Comparing', 'push button')
        app.key('ctrl+q')
        app.wait_for_exit()


if __name__ == '__main__':
    main()
