"""The question that is asked of the target, and loops as targets."""

import json
import random
import re

from driver import WindowTest, main, write_study

INTERACTIONS = 'Which other pairs of genes interact?'
MEASUREMENTS = 'What are the 10 missing values of genes by samples?'


class Questions(WindowTest):
    def save(self, app):
        app.find(re.compile('^• '), 'frame')
        app.click('Save Study', 'push button')
        app.wait_until_gone(re.compile('^• '), 'frame')
        return json.loads(self.study.read_text())

    def test_a_loop_becomes_the_target_and_goes_back(self):
        self.study = write_study(self.folder)
        app = self.launch(self.study)
        app.find('Which further pairs of genes and terms are likely?', 'label')
        app.choose('Target', 'interactions')
        app.find(INTERACTIONS, 'label')
        app.key('alt+1', 'ctrl+z')
        app.wait_until_gone(INTERACTIONS, 'label')

        loop = app.find('interactions', 'list item', app.find('Fusion graph'))
        app.click(loop, button=3)
        app.click('Make This the Target', 'label')
        app.find('Chosen: Missing interactions', 'label')
        app.choose('Question', 'More for a list')
        app.click('Use Automatic Question', 'push button')
        app.find(INTERACTIONS, 'label')
        app.click('Directed', 'check box')
        app.find('Target: Gene → Gene', 'label')
        self.assertEqual(self.save(app)['relations'][-1],
                         {'name': 'interactions', 'rows': 'Gene', 'columns': 'Gene',
                          'file': 'interactions.tsv', 'directed': True})

        app.click('Make Constraint', 'push button')
        study = self.save(app)
        self.assertEqual([entry['name'] for entry in study['constraints']], ['interactions'])
        self.assertNotIn('target', study)

    def test_any_added_file_can_be_predicted(self):
        write_study(self.folder)
        dice = random.Random(1)
        (self.folder / 'hits.txt').write_text(''.join(f'G{g:03}\n' for g in range(0, 30, 3)))
        (self.folder / 'screen.tsv').write_text('gene\tday0\tday5\n' + ''.join(
            f'G{g:03}\t{dice.gauss(0, 1):.2f}\t{"NA" if g % 9 == 0 else 0}\n' for g in range(90)))
        self.study = self.folder / 'empty.trifuse'
        self.study.write_text('{"trifuse": 1}')
        app = self.launch(self.study)
        files = [self.folder / name for name in ('interactions.tsv', 'screen.tsv', 'hits.txt')]
        app.drop_files(files, 'Fusion graph', at=(.1, .1))
        app.find('Which other genes belong with these 10?', 'label')
        for name, question in [('interactions.tsv', INTERACTIONS), ('screen.tsv', MEASUREMENTS)]:
            app.click(app.find('Predict this', 'check box', app.find(name, 'list item')))
            app.find(question, 'label')
        app.click('Add', 'label')
        app.find('Ready to run', 'label')
        study = self.save(app)
        self.assertEqual([entry['name'] for entry in study['types']], ['Gene', 'Sample', 'List'])
        self.assertEqual([entry['name'] for entry in study['constraints']], ['interactions'])
        self.assertEqual(study['target'], 'screen')


if __name__ == '__main__':
    main()
