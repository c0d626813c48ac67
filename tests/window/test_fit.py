"""The Fit page and its charts."""

import csv
import json
import random
import re
import shutil
import subprocess
from pathlib import Path

from driver import WindowTest, built, main, write_study
from driver.planted import gene, term

GOOD = 'Clearly better than guessing the most common terms'
POOR = 'Not clearly better than guessing the most common terms'
PAGE_MARGIN = (8, 400)  # where the wheel scrolls the page, and never the table on it
FIGURE = re.compile(r'^\d\.\d+$')


def read_table(path):
    with path.open(newline='') as file:
        return list(csv.DictReader(file, delimiter='\t'))


class FitTest(WindowTest):
    def start(self, study):
        app = self.launch(study, size=(1280, 720))
        app.click('Fit', 'page tab')
        app.find('No Fit Yet', 'label')
        app.click('Run the Study', 'push button')
        return app

    def is_in_sight(self, app, widget):
        _, top, _, height = app.find(role='frame').box
        return widget.box[1] + widget.box[3] < top + height

    def assert_figures_match_the_command_line(self, app, study, *options):
        output = subprocess.check_output(
            [built('trifuse-cli'), 'evaluate', study, '--json', *options])
        report = json.loads(output)
        pairs = report['time']['annotated'] if 'time' in report else report['pairs']
        expected = [f'{pairs[method][measure]:#.2g}'
                    for measure in ('top_precision_all_terms', 'top_precision_less_studied',
                                    'first_100', 'first_1000', 'average_precision')
                    for method in ('model', 'baseline', 'fame')]
        shown = sorted(app.find_all(FIGURE, 'label'), key=lambda label: label.box[1::-1])
        self.assertEqual([label.name for label in shown[:len(expected)]], expected)

    def test_verdict_then_cross_validation(self):
        study = write_study(self.folder, fit={'members': 3})
        app = self.start(study)
        self.assertTrue(self.is_in_sight(app, app.find(GOOD, 'label')))
        self.assertTrue(self.is_in_sight(app, app.find('Convergence', 'image')))
        button = app.find('Show Predictions', 'push button')
        app.wait(lambda: 'focused' in button.states, 'the verdict to take the focus')
        self.assertRegex(button.description, '^Clearly better')
        self.assert_figures_match_the_command_line(app, study)

        app.click('Cross-Validate (5 Folds)', 'push button')
        app.find(re.compile('means of a 5-fold cross-validation'), 'label')
        self.assert_figures_match_the_command_line(app, study, '--folds', '5')

        app.click('Unannotated genes', 'push button')
        app.find('ROC · Unannotated genes', 'image')
        table = app.find('Quality per term')

        def listed():
            labels = app.find_all(re.compile(r'^T\d\d$'), 'label', within=table)
            return [label.name for label in labels]

        app.scroll(PAGE_MARGIN, 30)
        app.wait(lambda: self.is_in_sight(app, table), 'the page to scroll')
        app.click('ID', 'label')
        app.wait(lambda: listed()[:3] == ['T00', 'T01', 'T02'], 'terms in rising order')
        app.click('ID', 'label')
        app.wait(lambda: listed()[:2] == ['T17', 'T16'], 'terms in falling order')
        app.click('Sort the Table')
        app.key('Return')
        app.wait(lambda: listed()[:2] == ['T00', 'T01'], 'the order that the menu gives')
        app.fill('Search by ID or name', 't05')
        app.wait(lambda: listed() == ['T05'], 'the term that was searched for')

        app.click('Export the Table', 'push button')
        app.choose_file(self.folder / 'terms.tsv')
        app.find('Exported “terms.tsv”', 'label')
        [row] = read_table(self.folder / 'terms.tsv')
        self.assertEqual(row['id'], 'T05')
        self.assertTrue(app.find_all(f'{float(row["auroc"]):.2f}', 'label', within=table))

    def test_check_against_a_later_release(self):
        study = write_study(self.folder, fit={'members': 3})
        later = self.folder / 'later.tsv'
        later.write_text('\t'.join(['gene', *map(term, range(18))]) + '\n' + ''.join(
            '\t'.join([gene(g), *(str(int(g % 3 == t % 3)) for t in range(18))]) + '\n'
            for g in range(90)))
        app = self.start(study)
        app.click('Check Against Time…', 'push button')
        app.click('Attach a Later Release…', 'push button')
        app.choose_file(later)
        app.find(re.compile('associations that “later.tsv” adds'), 'label')
        app.find('ROC · Annotated genes · Against time', 'image')
        self.assert_figures_match_the_command_line(app, study, '--later', later)

        app.click('Cross-Validate (5 Folds)', 'push button')
        app.find(re.compile('sets the expected hit rates.*5-fold cross-validation'), 'label')
        app.click('On hidden pairs', 'push button')
        app.find('ROC · Annotated genes', 'image')

    def test_check_at_a_chosen_day(self):
        study = write_study(self.folder, fit={'members': 3})
        dice = random.Random(2)
        (self.folder / 'annotations.tsv').write_text('!gaf-version: 2.2\n' + ''.join(
            f'DB\t{gene(g)}\t{gene(g)}\tenables\tGO:{t:07}\tPMID:1\tIDA\t\tF\t\t\tgene\t'
            f'taxon:1\t{dice.randrange(2010, 2020)}0601\tDB\t\t\n'
            for g in range(90) for t in range(18) if g % 3 == t % 3 and dice.random() < 0.6))
        app = self.start(study)
        app.find(re.compile('as it stood on 201'), 'label')
        app.click('Check Against Time…', 'push button')
        app.fill('Last day that the model sees', '1999')
        check = app.find('Check', 'push button')
        app.wait(lambda: 'sensitive' not in check.states, 'a day before all dates to be refused')
        app.fill('Last day that the model sees', '2014')  # Return starts the check
        app.find(re.compile('as it stood on 2014-12-31'), 'label')

    def test_run_of_release_1_is_not_checked_again(self):
        frozen = Path(__file__).resolve().parent.parent / 'unit/runs/frozen/recommended'
        folder = shutil.copytree(frozen, self.folder / 'frozen')
        app = self.launch(folder / 'version-1.trifuse')
        app.click('Fit', 'page tab')
        app.find(GOOD, 'label')
        button = app.find('Cross-Validate (5 Folds)', 'push button')
        app.wait(lambda: 'earlier version' in button.description, 'the model to be restored')
        app.click(button)
        app.find(re.compile('so it cannot be checked again'), 'label')

    def test_failed_check_against_time_says_why(self):
        app = self.start(write_study(self.folder, fit={'members': 3}))
        app.click('Check Against Time…', 'push button')
        app.click('Attach a Later Release…', 'push button')
        app.choose_file(self.folder / 'annotations.tsv')
        app.find(re.compile('^“annotations.tsv” adds no pair'), 'label')
        app.key('Escape')
        app.click('Check Against Time…', 'push button')
        app.click('Detach the Release', 'push button')
        app.click('Check Against Time…', 'push button')
        app.find('Attach a Later Release…', 'push button')

    def test_names_a_copy_of_the_target(self):
        study = write_study(self.folder, fit={'members': 3})
        (self.folder / 'expression.tsv').write_text((self.folder / 'annotations.tsv').read_text())
        app = self.start(study)
        app.find('A source gives the answers away', 'label')
        app.find(re.compile('^The source “expression” repeats the target'), 'label')
        app.key('alt+3')
        app.find(re.compile('^Do not trust these candidates: the source “expression”'), 'label',
                 app.find('TfTableFooter'))

    def test_warns_if_nothing_can_be_learned(self):
        study = write_study(self.folder, fit={'members': 3})
        dice = random.Random(3)
        (self.folder / 'annotations.tsv').write_text(''.join(
            f'{gene(g)}\t{term(t)}\t1\n' for g in range(90) for t in range(18)
            if dice.random() < 0.6 / (1 + t / 2)))
        app = self.start(study)
        self.assertTrue(self.is_in_sight(app, app.find(POOR, 'label')))

    def test_chart_is_read_and_exported(self):
        app = self.start(write_study(
            self.folder, fit={'members': 2, 'iterations': 12, 'tolerance': 0}))
        app.find(GOOD, 'label')
        chart = app.find('Convergence', 'image')

        def reads(pattern):
            app.wait(lambda: re.search(pattern, chart.description), f'the read-out {pattern!r}')

        app.wait_until_gone('The predictions are ready', 'label')  # it covers that corner
        app.click(chart, at=(0.01, 0.99))
        reads('Objective: .* to ')
        app.key('Right', 'End', 'Down')
        reads(r'annotations \(target\)\nIteration: 12\n')
        app.click(chart, at=(0.06, 0.04))
        reads(r'errors\.\nannotations')

        for item, name in (('Export Data as TSV…', 'fit.tsv'), ('Export as PDF…', 'fit.pdf')):
            app.click('Export “Convergence”')
            app.click(item, 'label')
            app.choose_file(self.folder / name)
            app.find(f'Exported “{name}”', 'label')
        self.assertTrue((self.folder / 'fit.pdf').read_bytes().startswith(b'%PDF'))
        subprocess.run([built('trifuse-cli'), 'run', self.folder / 'planted.trifuse', '--out',
                        self.folder / 'out'], check=True, stdout=subprocess.DEVNULL)
        steps = read_table(self.folder / 'out/convergence.tsv')
        expected = [sum(float(step['expression']) for step in steps if step['iteration'] == str(i))
                    for i in range(1, 13)]
        plotted = [float(row['Share left unexplained'])
                   for row in read_table(self.folder / 'fit.tsv') if row['series'] == 'expression']
        self.assertEqual(len(plotted), 13)
        self.assertGreater(plotted[0], plotted[1])
        for value, wanted in zip(plotted[1:], expected):
            self.assertAlmostEqual(value / plotted[1], wanted / expected[0], places=5)

    def test_quality_is_followed(self):
        app = self.start(write_study(self.folder, fit={'members': 2}))
        app.find(GOOD, 'label')
        app.click('Export “Held-out Quality”')
        app.click('Export Data as TSV…', 'label')
        app.choose_file(self.folder / 'quality.tsv')
        app.find('Exported “quality.tsv”', 'label')
        rows = read_table(self.folder / 'quality.tsv')
        factors, frequency = ([float(row['Average precision']) for row in rows
                               if row['series'] == name]
                              for name in ('Factors alone', 'Term frequency'))
        self.assertGreater(factors[-1], max(factors[0], 2 * frequency[-1]))

    def test_classic_method_has_no_quality_to_follow(self):
        app = self.start(write_study(self.folder, fit={'members': 2, 'method': 'classic'}))
        app.find('Show Predictions', 'push button')
        app.wait_until_gone('Held-out Quality', 'image')
        self.assertGreater(app.find('Convergence', 'image').box[2], 1000)

    def test_chart_grows_until_the_run_is_stopped(self):
        app = self.start(write_study(
            self.folder, genes=600, fit={'members': 15, 'iterations': 10000, 'tolerance': 0}))
        chart = app.find('Convergence', 'image')
        app.wait_until_gone('The predictions are ready', 'label')  # it covers that corner
        app.click(chart, at=(0.01, 0.99))

        def last_iteration():
            app.key('End')
            found = re.search(r'Iteration: (\d+)', chart.description.replace(',', ''))
            return int(found[1]) if found else 0

        first = app.wait(last_iteration, 'a read-out')
        app.wait(lambda: last_iteration() > first, 'a later iteration')
        app.key('ctrl+period')
        app.find('No Fit Yet', 'label')


if __name__ == '__main__':
    main()
