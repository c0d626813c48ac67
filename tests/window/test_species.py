"""Choosing a species of a file that is too large to read whole."""

import json
import re

from driver import WindowTest, main, write_study


def gene2go_lines(taxon, genes):
    return ''.join(f'{taxon}\tg{gene:03}\tGO:{gene % 4:07}\tIDA\t-\tterm\t-\tProcess\n'
                   for gene in range(genes))


class Species(WindowTest):
    def test_a_species_is_chosen_before_the_file_is_read(self):
        study = write_study(self.folder)
        path = self.folder / 'gene2go'
        # Empty lines make the file long at little cost.
        path.write_text(gene2go_lines(9606, 30) + '\n' * 10_000_000 + gene2go_lines(12345, 20))
        app = self.launch(study)
        app.drop_files([path], 'expression', 'list item')
        app.find(re.compile('covers many species'), 'label')
        app.fill('Another species, by its taxon number', '12345', 'text')
        app.key('Return')
        app.find(re.compile('^20 values for 20 genes'), 'label')
        app.choose('Species', 'Homo sapiens (9606)')
        app.find(re.compile('^30 values for 30 genes'), 'label')
        app.click('Attach', 'label')
        app.find(re.compile('^• '), 'frame')
        app.click('Save Study', 'push button')
        app.wait_until_gone(re.compile('^• '), 'frame')
        self.assertEqual(json.loads(study.read_text())['relations'][1]['read']['species'], ['9606'])


if __name__ == '__main__':
    main()
