"""The roles of columns and the filters on lines in the import preview, and what it saves."""

import json
import re
import zipfile

from driver import WindowTest, main, write_study

GENES = 30
REMARKS = 35


def export_line(gene, index):
    """Each gene has three lines, of which only the first is human."""
    return [f'G{gene:03}', 'Mouse' if index else 'Human', f'{(gene + 1) / 1000}',
            *['text'] * REMARKS, f'GO:{(gene + index) % 7:07}', f'PF{(gene + index) % 5:05}']


EXPORT = [['Gene', 'Organism', 'padj', *(f'note {n}' for n in range(REMARKS)), 'GO ID', 'Pfam ID'],
          *(export_line(gene, index) for gene in range(GENES) for index in range(3))]


class ColumnRoles(WindowTest):
    def write(self, name, lines):
        path = self.folder / name
        path.write_text(''.join('\t'.join(line) + '\n' for line in lines))
        return path

    def attach(self, lines):
        """Offers a file to the relation "expression" of the planted study."""
        self.study = write_study(self.folder)
        app = self.launch(self.study)
        self.drop(app, self.write('new.tsv', lines))
        return app

    def drop(self, app, path):
        app.drop_files([path], 'expression', 'list item')
        self.dialog = app.find(f'Import “{path.name}”', 'frame')

    def review(self, app):
        app.click('expression', 'list item', button=3)
        app.find(role='menu')
        app.key('i')
        self.dialog = app.find(re.compile('^Import “'), 'frame')
        app.find('As Understood')

    def accept(self, app):
        app.key('alt+a')
        app.wait_until_gone(re.compile('^Import “'), 'frame')

    def save(self, app):
        app.find(re.compile('^• '), 'frame')
        app.click('Save Study', 'push button')
        app.wait_until_gone(re.compile('^• '), 'frame')
        return json.loads(self.study.read_text())['relations'][1]

    def expect(self, app, values, genes, samples):
        app.find(f'{values} values for {genes} genes and {samples} samples', 'label', self.dialog)

    def test_a_column_far_to_the_right_by_keyboard(self):
        app = self.attach(EXPORT)
        self.expect(app, 90, 30, 7)
        app.click('Find column')
        app.type('no such')
        app.find(re.compile('0 of 40 columns are shown'), 'label', self.dialog)
        app.key('Escape')
        app.click('Partner (Sample): GO ID', 'push button')
        app.key('Right', 'Return')
        app.find('Role of “Pfam ID”', 'label', self.dialog)
        place = app.find('Pfam ID: Left Out', 'push button').box[0]
        self.assertLess(place, self.dialog.box[2])
        app.key('Down', 'Down', 'Return')
        self.expect(app, 90, 30, 5)
        button = app.find('Pfam ID: Partner', 'push button')
        self.assertIn('focused', button.states)
        self.assertAlmostEqual(button.box[0], place, delta=30)

        app.key('alt+g')
        self.expect(app, 90, 30, 7)
        app.choose('Way of reading', re.compile('Pfam'))
        self.expect(app, 90, 30, 5)
        self.accept(app)
        read = self.save(app)['read']
        self.assertEqual([(heading, role) for heading, role in zip(read['headings'], read['roles'])
                          if role != 'annotation'], [('Gene', 'id'), ('Pfam ID', 'partner')])

        self.review(app)
        self.expect(app, 90, 30, 5)
        self.accept(app)
        self.assertEqual(app.find_all(re.compile('^• '), 'frame'), [])

        # Another file is guessed afresh, and read by the column whose IDs the study has.
        self.drop(app, self.write('other.tsv', [['Gene ID', 'Symbol', 'GO ID'], *(
            [f'ENSG{line[0][1:]:0>11}', line[0], line[-2]] for line in EXPORT[1:])]))
        self.expect(app, 90, 30, 7)
        app.find('Symbol: ID', 'push button', self.dialog)

    def test_lines_are_filtered_by_value_and_by_bound(self):
        app = self.attach([line[:3] + line[-2:-1] for line in EXPORT])
        app.click('Organism: Left Out', 'push button')
        app.click('Human', 'check box')
        self.expect(app, 30, 30, 7)
        app.click('is not')
        self.expect(app, 60, 30, 7)
        app.key('Escape')
        app.click('padj: Left Out', 'push button')
        app.fill('Number', 'few', 'text')
        app.find('Enter a number, such as 0.05.', 'label')
        app.fill('Number', '0,0035', 'text')
        self.expect(app, 6, 3, 4)
        app.find('Leaves out lines where “Organism” is “Human”.', 'label')
        app.click('Remove Filter', 'push button')
        self.expect(app, 9, 3, 5)
        self.accept(app)
        self.assertEqual(self.save(app)['read']['where'], ['padj<0.0035'])

        self.review(app)
        app.find('Keeps only lines where “padj” is below 0.0035.', 'label')
        app.key('alt+o')
        app.choose('Layout', 'List of IDs')
        app.find(re.compile('^30 values for 30 genes'), 'label')
        self.assertEqual(app.find_all('Remove Filter', 'push button'), [])

    def test_a_matrix_gets_its_ids_from_a_list(self):
        app = self.attach([['a', 'b', 'c'],
                           *([f'{1 + gene * step % 17 / 7:.3}' for step in (3, 5, 7)]
                             for gene in range(GENES))])
        app.find('Attach lists of its IDs below.', 'label')
        app.click('Row IDs', 'push button')
        app.choose_file(self.write('ids.txt', ([f'G{gene:03}'] for gene in range(GENES))))
        self.expect(app, 90, 30, 3)
        app.click('Attach', 'label')
        self.assertEqual(self.save(app)['row-ids'], 'ids.txt')

    def test_a_file_is_replaced_by_another_in_an_archive(self):
        archive = self.folder / 'tables.zip'
        with zipfile.ZipFile(archive, 'w') as packed:
            for name, column in ('go.tsv', -2), ('pfam.tsv', -1):
                packed.write(self.write(name, [(line[0], line[column]) for line in EXPORT]), name)
        self.study = write_study(self.folder)
        app = self.launch(self.study)
        app.click('expression', 'list item')
        app.click('Replace…', 'push button')
        app.choose_file(archive)
        self.dialog = app.find('Import “tables.zip”', 'frame')
        choice = app.find('File in the archive', 'combo box')
        for name, partners in ('go.tsv', 7), ('pfam.tsv', 5):
            app.choose(choice, name)
            self.expect(app, 90, 30, partners)
        app.click('As in the File', 'label')
        self.assertLess(choice.box[1], app.find('Pfam ID: Partner', 'push button').box[1])
        app.click('Attach', 'label')
        read = self.save(app)['read']
        self.assertEqual((read['sheet'], read['headings']), ('pfam.tsv', ['Gene', 'Pfam ID']))

    def test_a_review_without_a_change_changes_nothing(self):
        app = self.launch(write_study(self.folder))
        app.find('Ready to run')
        self.review(app)
        self.accept(app)
        self.assertEqual(app.find_all(re.compile('^• '), 'frame'), [])

        self.review(app)
        app.click('gene: ID', 'push button')
        app.click('Left Out', 'list item')
        app.find('This file cannot be read yet', 'label')
        app.find('gene: Left Out', 'push button')
        self.assertNotIn('sensitive', app.find('Apply', 'push button').states)


if __name__ == '__main__':
    main()
