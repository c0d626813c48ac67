"""The inspector of the Graph page: settings, what it says of files, and its remedies."""

import json
import re

from driver import WindowTest, main, write_study


class Inspector(WindowTest):
    def save(self, app, path, holds):
        app.key('ctrl+s')
        app.wait(lambda: holds(json.loads(path.read_text())), 'the saved setting')

    def test_edits_and_undoes_settings(self):
        path = write_study(self.folder)
        app = self.launch(path)
        app.find('Ready to run')
        app.find(re.compile('^Chosen: '))
        app.choose('Method', 'Classic')
        self.save(app, path, lambda study: study.get('fit') == {'method': 'classic'})

        app.click('Gene', 'list item')
        app.find('90 of 90 have a name.')
        app.click('Rank', 'text')
        app.type('500')
        app.find(re.compile(r'^Lowered to \d+'))
        self.assertEqual(app.find('Rank', 'text').text, '500')

        # The study has been loaded again meanwhile, and the field still has the keyboard.
        app.type('x')
        app.find(re.compile('^Enter a whole number'))
        self.save(app, path, lambda study: study['types'][0].get('rank') == 500)
        app.key('ctrl+z')
        app.wait(lambda: app.find('Rank', 'text').text == '', 'one step to undo the number')
        app.wait_until_gone(re.compile('^Lowered to'))

        app.click('expression', 'list item')
        app.find('90 of 90 genes match', 'label')
        app.find(re.compile('90 × 12\n1,080 values, 100% full'), 'label')
        app.choose('Transform', 'Threshold')
        app.click('Threshold', 'text')
        app.type('2.5')
        self.save(app, path, lambda study: study['relations'][1].get('threshold') == 2.5)

    def test_mends_what_it_finds(self):
        path = write_study(self.folder, target=None)
        expression = self.folder / 'expression.tsv'
        expression.write_text(expression.read_text().swapcase())
        (self.folder / 'moved').mkdir()
        for name in 'annotations.tsv', 'interactions.tsv':
            (self.folder / name).rename(self.folder / 'moved' / name)

        app = self.launch(path)
        app.find('Cannot run yet')
        app.click('Locate File…', 'push button')
        app.choose_file(self.folder / 'moved' / 'annotations.tsv')
        app.wait_until_gone('Locate File…', 'push button')
        app.choose('Target', 'annotations')
        app.wait_until_gone('Choose Target…', 'push button')
        app.click('Fix IDs', 'push button')
        app.find('Ready to run')
        self.save(app, path, lambda study: study['types'][0].get('mends') == {'ignore-case': True})
        self.assertEqual(json.loads(path.read_text())['constraints'][0]['file'],
                         'moved/interactions.tsv')

    def test_maps_through_a_wide_table(self):
        path = write_study(self.folder)
        expression = self.folder / 'expression.tsv'
        header, *lines = expression.read_text().splitlines()
        genes = [line.split('\t')[0] for line in lines]
        expression.write_text('\n'.join([header] + ['probe-' + line for line in lines]) + '\n')
        table = self.folder / 'platform.tsv'
        table.write_text('spot id\tgene symbol\tprobe id\n' + ''.join(
            f'spot{i}\t{gene}\tprobe-{gene}\n' for i, gene in enumerate(genes)))

        def columns(study):
            return [study['relations'][1].get('row-mapping' + key) for key in ('', '-from', '-to')]

        app = self.launch(path)
        app.click('expression', 'list item')
        app.click('ID Mapping')
        app.click('Gene IDs', 'push button')
        app.choose_file(table)
        app.find('90 of 90 genes match', 'label')
        app.find('3 settings in use')
        self.save(app, path,
                  lambda study: columns(study) == ['platform.tsv', 'probe id', 'gene symbol'])
        app.choose('To column', 'spot id')
        app.find('0 of 90 genes match', 'label')
        self.save(app, path, lambda study: columns(study)[2] == 'spot id')
        app.key('ctrl+z')
        app.key('ctrl+z')
        self.save(app, path, lambda study: columns(study) == [None] * 3)

    def test_disables_a_copy_of_the_target(self):
        path = write_study(self.folder)
        study = json.loads(path.read_text())
        study['types'].append({'name': 'Function'})
        study['relations'].append(
            {'name': 'copy', 'rows': 'Gene', 'columns': 'Function', 'file': 'annotations.tsv'})
        path.write_text(json.dumps(study))

        app = self.launch(path)
        app.find(re.compile('^copy: This source repeats 100% of the target’s pairs'))
        app.click('Disable', 'push button')
        app.wait_until_gone(re.compile('repeats 100%'))
        self.save(app, path, lambda study: study['relations'][2].get('enabled') is False)

    def test_says_how_long_a_large_run_takes(self):
        links = ''.join(f'g{gene}\tg{gene + 1}\n' for gene in range(60000))
        (self.folder / 'links.tsv').write_text(f'from\tto\n{links}')
        path = self.folder / 'large.trifuse'
        path.write_text(json.dumps({
            'trifuse': 1, 'types': [{'name': 'Gene'}], 'target': 'links',
            'relations': [{'name': 'links', 'rows': 'Gene', 'columns': 'Gene',
                           'file': 'links.tsv'}]}))
        duration = re.compile(r'^A run of this study takes about \d+ to \d+ minutes\.$')

        app = self.launch(path)
        app.find(duration)
        app.click('Gene', 'list item')
        app.wait_until_gone(duration)

    def test_attaches_a_later_release(self):
        path = write_study(self.folder)
        later = self.folder / 'later.tsv'
        later.write_text((self.folder / 'annotations.tsv').read_text())

        app = self.launch(path)
        app.click('annotations', 'list item')
        app.click('Later release', 'push button')
        app.choose_file(later)
        self.save(app, path,
                  lambda study: study['relations'][0].get('later-release') == 'later.tsv')
        later.unlink()
        app.find(re.compile('“later.tsv” was not found'))
        app.click('expression', 'list item')
        app.wait_until_gone('Later release', 'push button')


if __name__ == '__main__':
    main()
