"""Implied, flagged and collapsed pairs on the Predictions page, and a run of release 1."""

import csv
import re
import shutil
from pathlib import Path

from driver import WindowTest, main
from steps import run

FROZEN = Path(__file__).parents[1] / 'unit/runs/frozen'


class Candidates(WindowTest):
    def open_sample(self, name, version):
        shutil.copytree(FROZEN / name, self.folder, dirs_exist_ok=True)
        self.app = self.launch(self.folder / f'version-{version}.trifuse')
        self.app.key('alt+3')
        self.table = self.app.find('Candidates')
        panes = {widget.name: widget for widget in self.table.lineage()}
        self.filters = self.app.find('TfFilterBar', within=panes['TfPredictionsPage'])
        self.footer = self.app.find('TfTableFooter', within=panes['GtkPaned'])
        self.evidence = self.app.find('TfEvidencePane', within=panes['GtkPaned'])
        return self.app

    def search(self, words):
        self.app.key('ctrl+f', 'ctrl+a')
        self.app.type(words)

    def count(self, pattern):
        label = self.app.find(re.compile(f'^{pattern}$'), 'label', self.footer)
        return [int(number) for number in re.findall(r'\d+', label.name)]

    def tick(self, label):
        self.app.click(self.app.find('Filters', within=self.filters))
        self.app.click(self.app.find(label, 'label', self.filters))
        self.app.key('Escape')

    def test_implied_and_flagged_pairs(self):
        app = self.open_sample('ontology', 2)
        self.search('G00')
        app.click(app.find('Implied', 'push button', self.filters))
        self.count('2 pairs')
        app.find('Implied by sodium ion transport', within=self.table)
        app.find('Implied by your data', 'label', self.evidence)
        app.find('GO:0000012 · sodium ion transport', 'label', self.evidence)

        app.click(app.find('New', 'push button', self.filters))
        self.search('G03 potassium')
        app.find('Left out by a filter', within=self.table)
        app.find('In the File, Left Out by a Filter', 'label', self.evidence)
        self.search('G0')
        app.click(app.find('Filters', within=self.filters))
        app.choose(app.find('Marked NOT', 'combo box', self.filters), 'Only these')
        self.count('3 pairs')
        app.find('Marked NOT', 'label', self.evidence)

    def test_collapsing_and_little_studied_genes(self):
        app = self.open_sample('ontology', 2)
        shown, broader = self.count(r'\d+ pairs, \+\d+ broader')
        app.click(app.find(re.compile(r'^\+\d broader$'), within=self.table))
        app.find('Broader Candidates', 'label', self.evidence)

        app.key('ctrl+e')
        dialog = app.find('Export Candidates')
        app.click(app.find(re.compile('^The best'), 'label', dialog))
        app.choose(app.find('Format', 'combo box', dialog), 'TSV table')
        app.click(app.find('Export…', 'push button', dialog))
        app.choose_file(self.folder / 'best.tsv')
        app.wait((self.folder / 'best.tsv').exists, 'the export')
        app.wait(lambda: app.root.node.childCount == 1, 'the dialog to close')
        with open(self.folder / 'best.tsv', encoding='utf-8-sig') as lines:
            self.assertTrue(any(line['more_specific']
                                for line in csv.DictReader(lines, delimiter='\t')))

        self.tick('Collapse broader terms')
        self.count(f'{shown + broader} pairs')
        self.tick('Only little-studied genes')
        little, = self.count(fr'(?!{shown + broader} )\d+ pairs')
        self.assertAlmostEqual(little / (shown + broader), 0.5, delta=0.15)

    def test_a_run_of_release_1(self):
        app = self.open_sample('recommended', 1)
        app.find(re.compile('That overstates it'), 'label', self.footer)
        app.key('alt+5')
        app.click('New Objects', 'page tab')
        app.find(re.compile('^This run was made by Trifuse 1.0.0'), 'label')
        app.key('alt+4')
        app.click('Runs', 'page tab')
        app.find(re.compile('Recommended · Trifuse 1.0.0'), 'label')
        app.key('alt+3')
        app.find(re.compile('^This run was made by Trifuse 1.0.0'), 'label', self.evidence)
        self.assertFalse(app.find_all('Where the Score Comes From', 'label', self.evidence))

        run(app)
        app.find('Where the Score Comes From', 'label', self.evidence)
        app.find(re.compile('how frequent the term is, and from the fame of the gene'), 'label',
                 self.evidence)
        app.key('alt+4')
        app.find(re.compile('^Trifuse 1.0 hid pairs in a way'), 'label')


if __name__ == '__main__':
    main()
