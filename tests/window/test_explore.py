"""Asking the model questions on the Explore page."""

import re
import subprocess

from driver import WindowTest, built, main, write_study

SEEDS = 'G001\nsym4\nG007\nnonsense\n'


def lines(path):
    return [line.split('\t') for line in path.read_text().splitlines()]


class Explore(WindowTest):
    def open(self, view, members=2):
        self.study = write_study(self.folder, fit={'members': members})
        app = self.app = self.launch(self.study)
        app.find('Fusion graph')
        app.key('alt+5')
        app.find('Nothing to Explore Yet', 'label')
        app.key('ctrl+Return')
        app.find('Run', 'push button')
        app.key('alt+5')
        app.click(view, 'page tab')
        return app

    def export(self, name, button='Export…'):
        self.app.click(button, 'push button')
        self.app.choose_file(self.folder / name)
        self.app.wait((self.folder / name).exists, name)
        return lines(self.folder / name)

    def command(self, *arguments, option='--out'):
        out = self.folder / 'command.tsv'
        subprocess.run([built('trifuse-cli'), *arguments, option, out], capture_output=True,
                       check=True)
        return lines(out)

    def test_modules_are_listed_searched_and_exported(self):
        # Two members find all three planted groups with only two seeds in three.
        app = self.open('Modules', members=9)
        app.find('Enriched in M1', 'label')
        app.find(re.compile(r'^\d of the ensemble’s 9 .*no independent confirmation'), 'label')
        sets = self.export('modules.gmt', 'Export All as GMT…')
        self.assertEqual(sets, self.command('modules', self.study, option='--gmt'))
        self.assertEqual([len({int(gene[1:]) % 3 for gene in line[2:12]}) for line in sets[:3]],
                         [1, 1, 1])

        app.click(app.find(sets[1][0].removeprefix('M2 '), 'label', app.find('Modules', 'list')))
        app.find(sets[1][0], 'label')
        app.fill('Search names and contents', sets[2][2])
        app.find(next(line[0] for line in sets if sets[2][2] in line), 'label')
        app.fill('Search names and contents', 'nonsense')
        app.find('No Module Matches', 'label')
        app.fill('Search names and contents', 'M1')
        app.choose('Modules of', 'Term')
        app.find(re.compile(r'^\d+ terms of M1$'), 'label')

        app.click('Factors', 'page tab')
        app.find('The top genes of each factor', 'label')
        app.choose('Factor', sets[1][0])
        app.find(f'The genes of {sets[1][0]}', 'label')

        app.key('alt+3')
        app.find('Modules That Link Them', 'label')

    def test_one_member_has_no_modules(self):
        app = self.open('Modules', members=1)
        app.find(re.compile('this run has only one'), 'label')
        self.assertNotIn('sensitive', app.find('Export All as GMT…', 'push button').states)
        app.click('Factors', 'page tab')
        app.find('The top genes of each factor', 'label')
        app.choose('Factor', 'f2')
        app.find('The genes of factor f2', 'label')

    def test_seeds_rank_as_on_the_command_line(self):
        app = self.open('Like These')
        app.click('Rank the Others', 'push button')
        app.find('Name at least one seed.', 'label')
        seeds = self.folder / 'seeds.txt'
        seeds.write_text(SEEDS)
        app.click('Load File…', 'push button')
        app.choose_file(seeds)
        app.wait(lambda: app.find('Seeds', 'text').text == SEEDS, 'the seeds')
        app.choose('Way of ranking', 'Chain along paths')
        app.click('annotations', 'label')
        app.click('Rank the Others', 'push button')
        app.find(re.compile('not recognized: nonsense'), 'label')
        ranking = self.export('ranking.tsv')
        self.assertEqual({int(line[1][1:]) % 3 for line in ranking[1:21]}, {1})
        self.assertEqual(ranking, self.command('similar', self.study, '--seeds', seeds,
                                               '--path', 'expression', '--path', 'interactions'))
        app.click('Show Each Seed')
        app.find('Each seed, left out in turn', 'label')

    def test_new_objects_score_as_on_the_command_line(self):
        app = self.open('New Objects')
        header, *genes = (self.folder / 'expression.tsv').read_text().splitlines()
        new = self.folder / 'new.tsv'
        new.write_text('\n'.join([header] + ['N' + line[1:] for line in genes[:3]]) + '\n')
        app.click('expression', 'label')
        app.choose_file(new)
        app.find('new.tsv', 'label')
        app.click('Predict', 'push button')
        app.find('Predictions for 3 new genes', 'label')
        expected = self.command('score-new', self.study, '--file', f'expression={new}')
        self.assertEqual([line[:4] for line in self.export('scores.tsv')],
                         [line[:4] for line in expected])

    def test_relations_and_factors(self):
        app = self.open('Any Relation')
        app.find('Completed values of “annotations”', 'label')
        app.choose('From', 'Term')
        app.choose('To', 'Sample, by annotations > expression')
        app.find('Completed values of “annotations > expression”', 'label')
        chained = self.export('chained.tsv')
        self.assertEqual(len(chained), 1 + 18 * 12)
        self.assertEqual(int(chained[1][0][1:]) % 3, int(chained[1][1][1:]) % 3)

        app.click('Sort the Table')
        app.click(app.find('Sample', 'label', app.find('GtkPopoverContent')))
        by_sample = sorted(chained[1:], key=lambda line: line[1])
        self.assertEqual(self.export('sorted.tsv')[1:], by_sample)

        app.click('Factors', 'page tab')
        app.find('The top genes of each factor', 'label')
        app.click('Show as modules', 'check box')
        app.find('Factor', 'label', app.find('Answer'))
        app.choose('Factor', 'f2')
        app.find('The genes of factor f2', 'label')
        self.assertEqual(len(self.export('genes.tsv', 'Export Whole Matrix…')), 1 + 90)
        app.choose('Matrix', 'Links of expression (S)')
        app.wait_until_gone('The genes of factor f2', 'label')
        self.assertEqual(self.export('links.tsv', 'Export Whole Matrix…')[1][0], 'f1')

    def test_a_stored_run_without_its_files_has_no_model(self):
        app = self.open('Factors')
        app.wait(lambda: list(self.folder.glob('*-runs/*/quality')), 'the run to be stored')
        app.key('ctrl+q')
        app.wait_for_exit()
        (self.folder / 'interactions.tsv').write_text('G000\tG003\t1\nG001\tG004\t1\n')
        app = self.launch(self.study)
        app.find('Fusion graph')
        app.key('alt+5')
        app.find('This Run Has No Model', 'label')


if __name__ == '__main__':
    main()
