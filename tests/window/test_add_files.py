"""Add Files with files that have several readings, warnings, or no IDs."""

import json
import re

from driver import WindowTest, main

PROTEINS = [f'P{index:05}' for index in range(40)]


def export_line(index, protein):
    terms = '; '.join(f'GO:{term:07}' for term in range(9) if term % 3 == index % 3)
    return protein, terms, f'PF{index % 4:05};PF{4 + index % 2:05}', f'hsa{index % 5:05}'


class AddFiles(WindowTest):
    def write(self, name, lines):
        path = self.folder / name
        path.write_text(''.join('\t'.join(map(str, line)) + '\n' for line in lines))
        return path

    def drop(self, *files):
        self.study = self.folder / 'empty.trifuse'
        self.study.write_text('{"trifuse": 1}')
        app = self.launch(self.study)
        app.drop_files(files, 'Fusion graph', at=(.1, .1))
        return app

    def add(self, app):
        app.wait(lambda: 'sensitive' in app.find('Add', 'push button').states, 'the Add button')
        app.click('Add', 'label')
        app.find(re.compile('^• '), 'frame')
        app.click('Save Study', 'push button')
        app.wait_until_gone(re.compile('^• '), 'frame')
        return json.loads(self.study.read_text())

    def test_readings_are_offered(self):
        export = self.write('export.tsv', [('Entry', 'Gene Ontology IDs', 'Pfam', 'KEGG')] + [
            export_line(*entry) for entry in enumerate(PROTEINS)])
        header = 'Name', 'Length', 'EffectiveLength', 'TPM', 'NumReads'
        quant = self.write('quant.sf', [header] + [
            (protein, 900 + index, 700 + index, index + .5, 7 * index + 1)
            for index, protein in enumerate(PROTEINS)])
        app = self.drop(export, quant)
        self.assertIn('checked', app.find('Gene Ontology IDs', 'check box').states)
        for name in 'KEGG', 'Pfam':
            app.click(name, 'check box')
            app.find(f'export {name}', 'list item')
        app.find(re.compile('Brings 6 domains'), 'label')
        app.click('KEGG', 'check box')
        app.wait_until_gone('export KEGG', 'list item')
        app.choose('Reading', re.compile('NumReads'))
        app.find(re.compile('^With your changes, it has 40 proteins'), 'label')

        study = self.add(app)
        relations = {entry['name']: entry for entry in study['relations']}
        self.assertEqual({name: entry['columns'] for name, entry in relations.items()},
                         {'export': 'GO term', 'quant': 'Sample', 'export Pfam': 'Domain'})
        self.assertEqual(len(study['types']), 4)
        self.assertEqual(study['target'], 'export')
        self.assertEqual(relations['export Pfam']['read']['roles'].index('partner-list'), 2)
        self.assertEqual(relations['quant']['read']['roles'].index('measurement'), 4)

    def test_a_warning_leaves_the_target_to_the_user(self):
        single = self.write('single.tsv', [('protein', 'term')] + [
            (PROTEINS[0], f'GO:{term:07}') for term in range(9)])
        matrix = self.write('values.txt', [(row + .5, row % 3 + .5, 2.5) for row in range(40)])
        rows = self.write('proteins.txt', zip(PROTEINS))
        columns = self.write('tissues.txt', zip(['liver', 'lung', 'skin']))
        app = self.drop(single, matrix, rows, columns)
        app.find(re.compile('is not ticked'), 'label', app.find('single.tsv', 'list item'))
        boxes = app.find_all('Predict this', 'check box')
        self.assertEqual(['checked' in box.states for box in boxes], [False, False])
        app.click(boxes[1])

        study = self.add(app)
        self.assertEqual(study['target'], 'values')
        values = study['relations'][1]
        self.assertEqual([values[key] for key in ('columns', 'row-ids', 'column-ids')],
                         ['Tissue', 'proteins.txt', 'tissues.txt'])


if __name__ == '__main__':
    main()
