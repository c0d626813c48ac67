"""The window destroys no input, hides no damage, and keeps up with renames and links."""

import json
import re

from driver import WindowTest, main, write_study
from driver.app import ROOT
from driver.widget import PREFIX
from steps import answer, menu, run, wait_for_title

QUICK = {'method': 'classic', 'iterations': 5, 'members': 1}


class Safety(WindowTest):
    def run_and_quit(self, study):
        app = self.launch(study)
        run(app)
        app.key('ctrl+q')
        app.wait_for_exit()

    def test_exports_and_saves_spare_the_inputs(self):
        study = write_study(self.folder, fit=QUICK)
        data = self.folder / 'annotations.tsv'
        before = study.read_bytes(), data.read_bytes()
        app = self.launch(study)
        link = self.folder / 'link.zip'
        link.symlink_to(study)
        for item, path, heading in (('Export Study with Data…', link, 'Could Not Export the Study'),
                                    ('Save As…', data, 'Could Not Save the Study')):
            menu(app, item)
            app.choose_file(path, replace=True)
            app.find(re.compile('that would replace'), 'label')
            answer(app, heading, 'Close')
        self.assertEqual((study.read_bytes(), data.read_bytes()), before)

    def test_damage_is_shown_with_the_results(self):
        study = write_study(self.folder, fit=QUICK)
        self.run_and_quit(study)
        self.run_and_quit(study)
        older, newer = sorted(self.folder.glob('*-runs/*'))
        (newer / 'candidates').write_text('cut')
        (older / 'model').write_text('cut')

        app = self.launch(study)
        app.key('alt+5')
        app.find('Run Again', 'push button')
        app.find(re.compile('an earlier one is shown.*candidates” is damaged'), 'label')
        app.find(re.compile('model” is damaged'), 'label')
        app.click('Run Again', 'push button')
        app.find('Show Predictions', 'push button')
        app.wait_until_gone('Run Again', 'push button')

    def test_save_as_after_the_folder_was_renamed(self):
        (self.folder / 'before').mkdir()
        app = self.launch(write_study(self.folder / 'before', fit=QUICK))
        run(app)
        (self.folder / 'before').rename(self.folder / 'after')
        menu(app, 'Save As…')
        app.choose_file(self.folder / 'copy.trifuse')
        wait_for_title(app, 'copy')
        saved = json.loads((self.folder / 'copy.trifuse').read_text())
        self.assertEqual(saved['relations'][0]['file'], 'after/annotations.tsv')
        app.wait(lambda: list(self.folder.glob('copy.trifuse-runs/*/summary')), 'the copied run')
        self.assertEqual(app.find_all(re.compile('out of date'), 'label'), [])
        self.assertFalse((self.folder / 'before').exists())

    def test_a_link_opens_its_study_once(self):
        study = write_study(self.folder, fit=QUICK)
        link = self.folder / 'far' / 'link.trifuse'
        link.parent.mkdir()
        link.symlink_to(study)
        app = self.launch(link, study, link)
        wait_for_title(app, 'planted')
        run(app)
        self.assertEqual(len(app.find_all(role='frame')), 1)

    def test_every_icon_exists(self):
        sources = [*ROOT.glob('src/app/**/*.c'), *ROOT.glob('ui/*.ui')]
        used = {name for path in sources
                for name in re.findall(r'[">]([a-z-]+-symbolic)["<]', path.read_text())}
        present = {path.name.split('.')[0]
                   for folder in (PREFIX / 'share/icons/Adwaita', ROOT / 'resources', ROOT / 'data')
                   for path in folder.rglob('*-symbolic*')}
        self.assertIn('object-select-symbolic', used)
        self.assertEqual(used - present, set())


if __name__ == '__main__':
    main()
