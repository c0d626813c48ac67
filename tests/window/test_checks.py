"""The Fit page for a list, interactions, new columns and measurements."""

import csv
import re
import shutil
from pathlib import Path

from driver import WindowTest, main

SAMPLES = Path(__file__).resolve().parent.parent / 'unit/runs/frozen/questions'
OF_TERMS = re.compile(r'\bterms?\b|association', re.IGNORECASE)


class ChecksTest(WindowTest):
    def start(self, name, question, headline):
        folder = shutil.copytree(SAMPLES, self.folder / 'study',
                                 ignore=shutil.ignore_patterns('*-runs'))
        (folder / 'list.txt').write_text(''.join(f'g{i:02}\n' for i in range(0, 48, 4)))
        app = self.launch(folder / f'version-4-{name}.trifuse')
        app.click('Fit', 'page tab')
        app.click('Run the Study', 'push button')
        app.find(headline, 'label')
        app.find(re.compile(question), 'label')
        return app

    def assert_own_words(self, app):
        self.assertEqual([widget.name for widget in app.find_all(OF_TERMS)], [])

    def test_list(self):
        app = self.start('list', 'belong with these 12', 'Clearly better than picking at random')
        app.find(re.compile('^12 members were hidden in turn, and half'), 'label')
        app.find('Weights of the Sources', 'image')
        app.find(re.compile('under Explore, not the predictions'), 'label')
        app.wait_until_gone('Held-out Quality', 'image')
        self.assert_own_words(app)
        app.wait_until_gone('Cross-Validate (5 Folds)', 'push button')

    def test_interactions(self):
        app = self.start('links', 'pairs of genes interact',
                         'Clearly better than linking the best-connected pairs')
        app.click('Unlinked genes', 'push button')
        app.find('ROC · Unlinked genes', 'image')
        app.find('Hidden links', 'label')
        self.assert_own_words(app)

    def test_new_columns(self):
        app = self.start('columns', 'pairs of genes and terms',
                         'Clearly better than guessing the most common terms')
        app.click('New terms', 'push button')
        app.find('ROC · New terms', 'image')
        app.find('Most annotated', 'label')

    def test_measurements(self):
        app = self.start('values', 'missing values of genes by samples',
                         'Clearly better than the row and column means')
        app.wait_until_gone('Held-out Quality', 'image')
        app.find(re.compile('^Each point is a value that was hidden'), 'label')
        self.assertEqual(app.find_all(re.compile('Against Time|precision|hit rate')), [])
        self.assert_own_words(app)
        app.click('Cross-Validate (5 Folds)', 'push button')
        app.find(re.compile('5-fold cross-validation'), 'label')
        app.click('Unmeasured genes', 'push button')
        app.find('Predicted against Measured · Unmeasured genes', 'image')

        app.click('Export the Table', 'push button')
        app.choose_file(self.folder / 'samples.tsv')
        app.find('Exported “samples.tsv”', 'label')
        with (self.folder / 'samples.tsv').open(newline='') as file:
            rows = list(csv.DictReader(file, delimiter='\t'))
        self.assertEqual(len(rows), 8)
        app.find(f'{float(rows[0]["rmse"]):#.3g}', 'label', app.find('TfTermTable'))


if __name__ == '__main__':
    main()
