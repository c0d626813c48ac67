"""Opening, saving and closing studies."""

import json
import re
import shutil
import subprocess
import zipfile

from driver import WindowTest, built, main, write_study
from steps import add_type, answer, menu, press, saved_types, wait_for_title


class Files(WindowTest):
    def assert_runs(self, study):
        subprocess.run([built('trifuse-cli'), 'run', study, '--out', self.folder / 'out'],
                       check=True, capture_output=True)

    def test_new_study_is_saved_and_listed(self):
        app = self.launch()
        app.click('New Study', 'list item')
        app.key('ctrl+Return')
        app.find('The study cannot run yet', 'label')
        app.key('Escape')

        add_type(app, '<b>&')
        app.key('ctrl+s')
        app.choose_file(self.folder / '<i>&')
        wait_for_title(app, '<i>&')
        self.assertEqual(saved_types(self.folder / '<i>&.trifuse'), ['<b>&'])

        app.key('ctrl+w')
        app.click(app.find('<i>&', 'label', app.find('Recent Studies', 'list')))
        wait_for_title(app, '<i>&')
        app.key('ctrl+w')
        app.click('Remove “<i>&” from This List', 'push button')
        app.wait_until_gone('Recent Studies', 'list')

    def test_undo_and_redo(self):
        app = self.launch(write_study(self.folder))
        wait_for_title(app, 'planted')
        app.click('Add Type', 'push button')
        app.key('Escape')
        app.click('Undo “Add Type”', 'push button')
        wait_for_title(app, 'planted')
        app.find('Redo “Add Type”', 'push button')
        app.key('ctrl+shift+z')
        wait_for_title(app, '• planted')
        app.key('ctrl+z')
        wait_for_title(app, 'planted')

    def test_asks_before_dropping_changes(self):
        study = write_study(self.folder)
        app = self.launch(study)
        add_type(app, 'Dropped')
        app.key('ctrl+n')
        answer(app, 'Save Changes?', 'Cancel')
        wait_for_title(app, '• planted')
        app.key('ctrl+w')
        answer(app, 'Save Changes?', 'Discard')

        app.key('ctrl+o')
        app.choose_file(study)
        wait_for_title(app, 'planted')
        add_type(app, 'Kept')
        app.key('ctrl+q')
        press(app, 'Save')
        app.wait_for_exit()
        self.assertEqual(saved_types(study), ['Gene', 'Term', 'Sample', 'Kept'])

    def test_asks_before_replacing_the_changes_of_another(self):
        study = write_study(self.folder)
        app = self.launch(study)
        add_type(app, 'Mine')
        theirs = write_study(self.folder, noise=True).read_text()
        app.key('ctrl+s')
        answer(app, 'The Study Has Changed on Disk', 'Cancel')
        self.assertEqual(study.read_text(), theirs)
        app.key('ctrl+s')
        answer(app, 'The Study Has Changed on Disk', 'Replace')
        self.assertIn('Mine', saved_types(study))

    def test_refuses_newer_and_broken_studies(self):
        newer = self.folder / 'newer.trifuse'
        newer.write_text('{"trifuse": 2}')
        broken = self.folder / 'broken.trifuse'
        broken.write_text('{\n"trifuse": 1,\n"types": [oops')
        app = self.launch(newer, size=None)
        app.find(re.compile('newer.trifuse.*newer'), 'label')
        app.key('Escape')
        app.wait_until_gone('Could Not Open the Study', 'label')
        app.drop_files([broken], 'Welcome to Trifuse', 'label')
        app.find(re.compile('broken.trifuse.*line 3'), 'label')
        self.assertEqual(newer.read_text(), '{"trifuse": 2}')

    def test_example_is_saved_as_a_study_of_ones_own(self):
        app = self.launch()
        app.click('Open the Example', 'list item')
        wait_for_title(app, 'Example')
        add_type(app, 'Drug')
        app.key('ctrl+q')
        press(app, 'Save')
        app.choose_file(self.folder / 'mine.trifuse')
        app.wait_for_exit()
        for relation in json.loads((self.folder / 'mine.trifuse').read_text())['relations']:
            self.assertTrue((self.folder / relation['file']).exists())

    def test_exported_study_runs_elsewhere(self):
        origin = self.folder / 'origin'
        origin.mkdir()
        app = self.launch(write_study(origin))
        menu(app, 'Export Study with Data…')
        app.choose_file(self.folder / '<b>&.zip')
        app.find('Exported the study to “<b>&.zip”', 'label')
        shutil.rmtree(origin)
        with zipfile.ZipFile(self.folder / '<b>&.zip') as archive:
            archive.extractall(self.folder / 'elsewhere')
        self.assert_runs(next(self.folder.glob('elsewhere/**/*.trifuse')))


if __name__ == '__main__':
    main()
