"""Each shape of target, from its files to an export."""

import csv
import random
import re

from driver import WindowTest, main
from steps import run

GROUPS = 4
GENES = [f'G{index:03}' for index in range(60)]


def together(a, b):
    return int(a[1:]) % GROUPS == int(b[1:]) % GROUPS


def read_lines(path):
    with open(path, encoding='utf-8-sig', newline='') as lines:
        return list(csv.reader(lines, delimiter='\t'))


def records(path):
    header, *lines = read_lines(path)
    return [dict(zip(header, line)) for line in lines]


class Shapes(WindowTest):
    def setUp(self):
        super().setUp()
        self.dice = random.Random(1)
        samples = [f'S{index:02}' for index in range(12)]
        self.expression = self.write('expression.tsv', [['gene', *samples]] + [
            [gene, *(round(3 * together(gene, s) + self.dice.random(), 3) for s in samples)]
            for gene in GENES])

    def write(self, name, lines):
        path = self.folder / name
        path.write_text(''.join('\t'.join(map(str, line)) + '\n' for line in lines))
        return path

    def start(self, question, target, *sources):
        """Drops the files on an empty study, which must then ask `question`, and runs it."""
        study = self.folder / 'empty.trifuse'
        study.write_text('{"trifuse": 1, "fit": {"members": 2}}')
        app = self.app = self.launch(study)
        app.drop_files([target, *sources], 'Fusion graph', at=(.1, .1))
        predict = app.find('Predict this', 'check box', app.find(target.name, 'list item'))
        if 'checked' not in predict.states:
            app.click(predict)
        app.find(question, 'label')
        app.click('Add', 'label')
        app.find('Ready to run', 'label')
        run(app)
        self.table = app.find('Candidates')
        self.page = next(widget for widget in self.table.lineage()
                         if widget.name == 'TfPredictionsPage')
        panes = {widget.name: widget for widget in self.table.lineage()}
        self.filters = app.find('TfFilterBar', within=self.page)
        self.footer = app.find('TfTableFooter', within=panes['GtkPaned'])
        self.evidence = app.find('TfEvidencePane', within=panes['GtkPaned'])
        return app

    def assert_titles(self, *titles):
        header = self.app.find(role='table row', within=self.table)
        self.app.wait(lambda: header.labels() == ['★', *titles], f'the columns {titles}')

    def export(self, name, file_format):
        app = self.app
        app.key('ctrl+e')
        dialog = app.find('Export Candidates')
        app.choose(app.find('Format', 'combo box', dialog), file_format)
        app.click(app.find('Export…', 'push button', dialog))
        app.choose_file(self.folder / name)
        app.wait((self.folder / name).exists, 'the export')
        app.wait(lambda: app.root.node.childCount == 1, 'the dialog to close')
        return self.folder / name

    def test_a_list(self):
        group = GENES[::GROUPS]
        listed, missing = group[:10], group[10:]
        app = self.start('Which other genes belong with these 10?',
                         self.write('mine.txt', zip(listed)), self.expression)
        app.find('Expected hit rate', 'label', self.evidence)
        app.find('Similar and on the List', 'label', self.evidence)
        app.find('50 genes', 'label', self.footer)
        self.assert_titles('Rank', 'Gene', 'Score', 'Hit Rate', 'Status')

        lines = records(self.export('ranked.tsv', 'TSV table'))
        self.assertEqual([line['rank'] for line in lines], [str(rank + 1) for rank in range(50)])
        self.assertCountEqual([line['Gene ID'] for line in lines[:len(missing)]], missing)
        self.assertGreater(float(lines[0]['expected_hit_rate']),
                           float(lines[-1]['expected_hit_rate']))

    def test_new_columns(self):
        terms = [f'T{index:02}' for index in range(24)]
        new = terms[-2:]
        annotations = self.write('annotations.tsv', [['gene', 'term']] + [
            [gene, term] for gene in GENES for term in terms[:-2]
            if together(gene, term) and self.dice.random() < 0.7])
        keywords = self.write('keywords.tsv', [['term', 'keyword']] + [
            [term, f'K{index:02}'] for term in terms for index in range(16)
            if together(term, f'K{index}') and self.dice.random() < 0.8])
        app = self.start('Which further pairs of genes and terms are likely?',
                         annotations, self.expression, keywords)
        app.find(re.compile('† For terms with no known gene'), 'label', self.footer)
        app.click(app.find('Filters', within=self.filters))
        app.click(app.find('Only terms with no known gene', 'label', self.filters))
        app.key('Escape')
        app.find(f'{len(new) * len(GENES)} pairs', 'label', self.footer)
        app.find(re.compile('^The terms known for this gene that are most like'), 'label',
                 self.evidence)

        lines = records(self.export('new.tsv', 'TSV table'))
        self.assertEqual({(line['Term ID'], line['new_column']) for line in lines},
                         {(term, 'yes') for term in new})
        for line in lines[:20]:
            self.assertTrue(together(line['Gene ID'], line['Term ID']), line)
            self.assertGreater(float(line['expected_hit_rate']), 0.3)

    def test_interactions(self):
        links = [(a, b) for a in GENES for b in GENES
                 if a < b and together(a, b) and self.dice.random() < 0.6]
        app = self.start('Which other pairs of genes interact?',
                         self.write('links.tsv', [('gene_a', 'gene_b'), *links]), self.expression)
        app.find(re.compile('partners? that both have'), 'label', self.evidence)
        app.find(f'{len(GENES) * (len(GENES) - 1) // 2 - len(links):,} pairs', 'label', self.footer)
        self.assert_titles('Gene A', 'Gene B', 'Score', 'Hit Rate', 'Status')

        chosen = GENES[30]
        others = [gene for gene in GENES
                  if gene != chosen and tuple(sorted((gene, chosen))) not in links]
        app.fill(app.find('Find genes', within=self.page), chosen)
        app.find(f'{len(others)} pairs', 'label', self.footer)
        lines = records(self.export('partners.tsv', 'TSV table'))
        self.assertEqual({line['Gene A ID'] for line in lines}, {chosen})
        self.assertCountEqual([line['Gene B ID'] for line in lines], others)
        self.assertTrue(together(lines[0]['Gene B ID'], chosen))

    def test_measurements(self):
        drugs = [f'D{index:02}' for index in range(12)]
        truth = {(gene, drug): round(-40 * together(gene, drug) + 10 + self.dice.random(), 2)
                 for gene in GENES for drug in drugs}
        missing = {cell for cell in truth if self.dice.random() < 0.2}
        screen = self.write('screen.tsv', [['gene', *drugs]] + [
            [gene, *('NA' if (gene, drug) in missing else truth[gene, drug] for drug in drugs)]
            for gene in GENES])
        app = self.start(re.compile(f'^What are the {len(missing)} missing values'),
                         screen, self.expression)
        app.find(re.compile('^Predicted, ± '), 'label', self.evidence)
        app.find(f'{len(missing)} values', 'label', self.footer)
        app.click(app.find('Predicted', 'label', self.table))
        app.find(re.compile(r'^-[23]\d\.\d$'), 'label', self.evidence)
        app.click(app.find('Measured', 'push button', self.filters))
        app.find(f'{len(truth) - len(missing)} values', 'label', self.footer)
        app.find('Measured', 'label', self.table)

        header, *lines = read_lines(self.export('completed.tsv', 'Completed matrix'))
        completed = {(gene, drug): float(value)
                     for gene, *values in lines for drug, value in zip(header[1:], values)}
        self.assertEqual(completed.keys(), truth.keys())
        for cell, value in completed.items():
            self.assertAlmostEqual(value, truth[cell], delta=10 if cell in missing else 0)


if __name__ == '__main__':
    main()
