"""Like These with the list scorer: weights, evidence, stars and exports."""

import json
import re
import subprocess
import zipfile

from driver import WindowTest, built, main, write_study


class LikeThese(WindowTest):
    def ask(self, app, seeds):
        app.click('Seeds', 'text')
        app.key('ctrl+a')
        app.type(seeds)
        app.click('Rank the Others', 'push button')

    def test_from_seeds_to_stars_and_an_export(self):
        study = write_study(self.folder, fit={'members': 1})
        app = self.launch(study)
        app.find('Fusion graph')
        app.key('ctrl+Return')
        app.find('Run', 'push button')
        app.key('alt+5')
        app.click('Like These', 'page tab')
        app.click('annotations', 'label')
        self.ask(app, 'G007, G001, G004, nonsense')
        app.find(re.compile('not recognized: nonsense'), 'label')
        app.find('Weight of expression')
        self.assertEqual(app.find_all('Weight of annotations'), [])
        self.assertEqual(app.find_all('Hit Rate', 'label'), [])
        done = subprocess.run(
            [built('trifuse-cli'), 'similar', study, '--without', 'annotations', '--json',
             *(f'--seed=G00{i}' for i in (1, 4, 7))], capture_output=True, check=True)
        ranking = [line['id'] for line in json.loads(done.stdout)['ranking']]
        app.click(ranking[1], 'label')
        app.key('ctrl+d')
        app.find('Shortlist (1)', 'label')

        app.key('ctrl+e')
        app.click(app.find('Export…', 'push button', app.find('Export Candidates')))
        table = self.folder / 'like.xlsx'
        app.choose_file(table)
        app.wait(table.exists, 'the export')
        with zipfile.ZipFile(table) as workbook:
            self.assertIn(ranking[0].encode(), b''.join(map(workbook.read, workbook.namelist())))
        app.wait(lambda: app.root.node.childCount == 1, 'the dialog to close')

        app.key('alt+3')
        app.find('Shortlist', 'label')
        app.key('alt+5')
        self.ask(app, 'G000, G003')
        app.wait_until_gone('Shortlist (1)', 'label')
        app.click('Lists With Stars')
        app.click('G001, G004, G007', 'label')
        app.find('Shortlist (1)', 'label')
        app.key('ctrl+s')
        stars = app.wait(lambda: json.loads(study.read_text()).get('shortlist'), 'the saved star')
        self.assertEqual(stars, [{'relation': 'seeds:G001\tG004\tG007', 'row': ranking[1],
                                  'column': 'seeds'}])
        app.click('Show Each Seed')
        app.find('Each seed, left out in turn', 'label')


if __name__ == '__main__':
    main()
