"""Sorting, filtering, selecting, starring and exporting on the Predictions page."""

import csv
import json
import re
import subprocess

from driver import WindowTest, built, main, write_study
from steps import run, wait_for_title


def records(path, delimiter='\t'):
    with open(path, encoding='utf-8-sig', newline='') as lines:
        return list(csv.DictReader(lines, delimiter=delimiter))


def pair(record):
    return record['Gene ID'], record['Term ID']


class Predictions(WindowTest):
    def setUp(self):
        super().setUp()
        self.study = write_study(self.folder, genes=60, terms=9, fit={'members': 3})

    def start(self):
        self.app = self.launch(self.study)
        wait_for_title(self.app, 'planted')
        run(self.app)
        self.find_parts()
        self.app.find('Expected hit rate', 'label', self.evidence)
        return self.app

    def find_parts(self):
        """Looking within these spares each search a walk through the table's cells."""
        self.table = self.app.find('Candidates')
        panes = {widget.name: widget for widget in self.table.lineage()}
        self.filters = self.app.find('TfFilterBar', within=panes['TfPredictionsPage'])
        self.footer = self.app.find('TfTableFooter', within=panes['GtkPaned'])
        self.evidence = self.app.find('TfEvidencePane', within=panes['GtkPaned'])

    def expected(self, *flags):
        """What the command line makes of the same study."""
        subprocess.run([built('trifuse-cli'), 'run', self.study, '--out', self.folder / 'out',
                        *flags], check=True, capture_output=True)
        return records(self.folder / 'out/candidates.tsv')

    def row(self, position):
        rows = (widget for widget in self.table.walk() if widget.role == 'table row')
        return next(row for index, row in enumerate(rows) if index == position + 1)

    def wait_for_top(self, record):
        def is_on_top():
            cells = self.row(0).labels()
            return (cells[0], cells[2]) == pair(record)

        self.app.wait(is_on_top, f'{pair(record)} in the first row')

    def wait_for_count(self, count):
        self.app.find(f'{count:,} pair' + 's' * (count != 1), 'label', self.footer)

    def export(self, name, *choices, file_format=None):
        self.app.key('ctrl+e')
        dialog = self.app.find('Export Candidates')
        for choice in choices:
            self.app.click(self.app.find(choice, 'label', dialog))
        if file_format:
            self.app.choose(self.app.find('Format', 'combo box', dialog), file_format)
        self.app.click(self.app.find('Export…', 'push button', dialog))
        self.app.choose_file(self.folder / name)
        self.app.wait((self.folder / name).exists, 'the export')
        self.app.wait(lambda: self.app.root.node.childCount == 1, 'the dialog to close')
        return self.folder / name

    def test_what_looks_odd_is_explained(self):
        annotations = self.folder / 'annotations.tsv'
        lines = annotations.read_text().splitlines(keepends=True)
        annotations.write_text(''.join(lines[:1] + lines[2:]))
        app = self.start()
        app.find(re.compile(r'on hidden known pairs.* \* For genes with no known term'), 'label')
        app.find(re.compile(r'^\d of 3 members puts? it above'), 'label', self.evidence)
        app.find(re.compile('^They go by their factors alone'), 'label', self.evidence)
        for gene, is_marked in ('G000', True), ('G001', False):
            app.key('ctrl+f', 'ctrl+a')
            app.type(gene)
            app.wait(lambda gene=gene: self.row(0).labels()[0] == gene, gene)
            self.assertEqual(self.row(0).labels()[4].endswith('%*'), is_marked)

    def test_sorting_filtering_and_export(self):
        app = self.start()
        ranked = self.expected()
        self.wait_for_top(ranked[0])
        self.wait_for_count(len(ranked))

        def click_title(title):
            app.click(app.find(title, 'label', self.table))

        click_title('Score')
        self.wait_for_top(ranked[-1])
        click_title('Votes')
        self.wait_for_top(max(ranked, key=lambda record: int(record['votes'])))
        click_title('Gene')
        by_gene = sorted(ranked, key=lambda record: record['Gene ID'])
        self.wait_for_top(by_gene[0])

        app.key('ctrl+f')
        app.type('SYM4')
        found = [record for record in by_gene if 'sym4' in record['Gene name']]
        self.wait_for_count(len(found))
        self.assertEqual(records(self.export('shown.csv', file_format='CSV table'), ','), found)

        app.key('ctrl+f')
        app.type('<b>&')
        app.click('Clear Search and Filters', 'push button')
        app.fill('Find terms', 't07')
        app.click('All', 'push button')
        self.wait_for_count(60)
        app.click('Filters')
        app.click(app.find('Majority', 'push button', self.filters))
        app.key('Escape')
        self.wait_for_count(len(self.expected('--column', 'T07', '--pairs', 'all', '--majority')))

        app.click(self.row(0), button=3)
        app.click('Show all for this gene', 'label')
        app.find('Find genes')
        app.click('Shortlist', 'label')
        app.find('Your Shortlist Is Empty', 'label')

    def test_evidence_shortlist_and_a_run_without_its_model(self):
        app = self.start()
        ranked = self.expected('--top', '3', '--evidence')
        app.click(self.row(2))
        evidence = self.evidence
        app.find(ranked[2]['Gene ID'], 'label', evidence)
        app.find(re.compile(ranked[2]['similar_known'].split()[0] + ' · sym'), 'label', evidence)
        app.find('On Hidden Pairs', 'label', evidence)

        app.key('F2')
        app.type('=ask <b>')
        app.key(*3 * ['shift+Tab'], *3 * ['Tab'], 'End')  # to the table and back
        app.type('Ana')
        app.click(app.find('Add Star', 'push button', self.row(0)))
        app.click(self.row(1))
        app.key('ctrl+d')
        app.find('Shortlist (3)', 'label')
        app.key('ctrl+z')
        app.click('Shortlist (2)', 'label')
        self.wait_for_count(2)
        exported = records(self.export('shortlist.tsv', file_format='TSV table'))
        self.assertEqual([(pair(line), line['note'], line['evidence']) for line in exported],
                         [(pair(ranked[0]), '', ranked[0]['evidence']),
                          (pair(ranked[2]), "'=ask <b>Ana", ranked[2]['evidence'])])

        app.key('ctrl+s')
        wait_for_title(app, 'planted')
        stars = json.loads(self.study.read_text())['shortlist']
        self.assertEqual([star.get('note') for star in stars], ['=ask <b>Ana', None])
        app.key('ctrl+q')
        app.wait_for_exit()

        with open(self.folder / 'interactions.tsv', 'a', encoding='utf-8') as links:
            links.write('G000\tG001\t1\n')
        app = self.app = self.launch(self.study)
        app.key('alt+3')
        app.find(re.compile('out of date'), 'label')
        self.find_parts()
        app.find(re.compile('no longer at hand'), 'label', self.evidence)
        self.wait_for_top(ranked[0])
        app.click(self.row(0))
        app.click(self.row(2), hold='shift')
        self.assertEqual(self.export('genes.txt', file_format='Plain list').read_text().split(),
                         list(dict.fromkeys(record['Gene ID'] for record in ranked)))

        run(app)
        app.find('Where the Score Comes From', 'label', self.evidence)
        app.click('Shortlist (2)', 'label')
        self.wait_for_count(2)


if __name__ == '__main__':
    main()
