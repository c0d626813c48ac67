"""The import preview, and the proposals for files that are dropped on the canvas."""

import json
import re

from driver import WindowTest, main, write_study


def gaf_line(gene, term, evidence):
    return '\t'.join(['DB', f'ID:{gene}', f'sym{gene}', '', f'GO:{term:07}', 'REF', evidence, '',
                      'P', '', '', 'gene', 'taxon:1', '2020', 'DB']) + '\n'


def saved_matrix(separator, *headings):
    return {'layout': 'matrix', 'header': 'present', 'roles': ['id', 'measurement'],
            'separator': separator, 'headings': list(headings)}


class Import(WindowTest):
    def write(self, name, text):
        path = self.folder / name
        path.write_text(text)
        return path

    def preview(self, text):
        """Offers a file to the relation "expression" of the planted study."""
        self.study = write_study(self.folder)
        app = self.launch(self.study)
        app.drop_files([self.write('<b>new&.csv', text)], 'expression', 'list item')
        return app

    def save(self, app):
        app.find(re.compile('^• '), 'frame')
        app.click('Save Study', 'push button')
        app.wait_until_gone(re.compile('^• '), 'frame')
        return json.loads(self.study.read_text())

    def test_a_transposed_file_is_turned_and_mended(self):
        genes = [f'g{index:03}' for index in range(80)]
        app = self.preview(f'sample,{",".join(g.upper() for g in genes)},stray\n' + ''.join(
            f's{sample}' + ',1.5' * 81 + '\n' for sample in range(6)))
        app.click('Transpose', 'push button')
        app.find('80 of 81 genes match', 'label')
        app.find('Only in this file, for example: stray', 'label')
        app.key('Return')
        relation = self.save(app)['relations'][1]
        self.assertEqual((relation['file'], relation['read']),
                         ('<b>new&.csv',
                          saved_matrix('comma', 'sample', 'G000') | {'transposed': True}))

    def test_an_ambiguous_file_asks_and_is_mended(self):
        app = self.preview('gene\ts1\n' + ''.join(f'g{i:03}\t1,234\n' for i in range(60)))
        app.find(re.compile('the comma could be a decimal mark'), 'label')
        self.assertNotIn('sensitive', app.find('Attach', 'push button').states)
        app.click('Text', 'label')
        app.choose('Decimal mark', 'Comma: 1,5')
        app.click('As Understood', 'label')
        app.find('1.234', 'label')
        app.click('Fix IDs', 'push button')
        app.find('60 of 60 genes match', 'label')
        app.click('Attach', 'label')
        study = self.save(app)
        self.assertEqual(study['relations'][1]['read'],
                         saved_matrix('tab', 'gene', 's1') | {'decimal': 'comma'})
        self.assertEqual(study['types'][0]['mends'], {'ignore-case': True})

    def test_a_copy_of_the_target_is_noticed(self):
        self.study = write_study(self.folder)
        copy = self.write('copy.tsv', (self.folder / 'annotations.tsv').read_text())
        app = self.launch(self.study)
        app.drop_files([copy], 'expression', 'list item')
        app.find(re.compile('^This source repeats 100%'), 'label')
        self.assertEqual(app.find_all('Disable', 'push button'), [])

    def test_annotations_and_ontology_from_one_drop(self):
        gaf = self.write('genes.gaf', '!gaf-version: 2.2\n' + ''.join(
            gaf_line(gene, term, 'IDA' if term < 10 else 'IEA')
            for gene in range(40) for term in range(12) if gene % 3 == term % 3))
        obo = self.write('slim.obo', 'format-version: 1.2\n' + ''.join(
            f'[Term]\nid: GO:{term:07}\nname: process {term}\nis_a: GO:0000000\n'
            for term in range(4)) + '[Term]\nid: GO:0000099\nalt_id: GO:0000004\nname: newer\n')
        self.study = self.write('empty.trifuse', '{"trifuse": 1}')
        app = self.launch(self.study)
        app.drop_files([obo, gaf, self.write('page.tsv', '<html>\n')], 'Fusion graph', at=(.1, .1))
        app.find(re.compile('holds only 4 of this file’s 12 GO terms, and 1 more'), 'label')
        app.find(re.compile('This is a web page'), 'label')

        app.click(app.find('Preview…', 'push button', app.find('genes.gaf', 'list item')))
        app.find('process 0', 'label')
        app.find('5 of 12 GO terms match', 'label')
        app.key('alt+e')
        app.find(re.compile('40 genes and 10 GO terms'), 'label')
        app.click('Apply', 'label')
        app.find(re.compile('holds only 4 of this file’s 10 GO terms'), 'label')
        app.click('Add', 'label')

        study = self.save(app)
        self.assertEqual([entry['name'] for entry in study['types']], ['Gene', 'GO term'])
        self.assertEqual([source['file'] for source in study['relations'] + study['constraints']],
                         ['genes.gaf', 'slim.obo'])
        self.assertIn('IDA', study['relations'][0]['read']['evidence'])
        app.key('ctrl+z')
        self.assertFalse(self.save(app).get('types'))


if __name__ == '__main__':
    main()
