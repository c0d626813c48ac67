"""Pages and rows are made and updated only when they are shown, and must then be current."""

import re

from driver import WindowTest, main, write_study
from steps import run, wait_for_title

OUT_OF_DATE = re.compile('results are out of date')
OLD_NAME = re.compile(r'^sym\d+$')
NEW_NAME = re.compile(r'^new\d+$')


class HiddenPages(WindowTest):
    def setUp(self):
        super().setUp()
        self.study = write_study(self.folder, genes=60, terms=9, fit={'members': 2})
        self.open()

    def open(self):
        self.app = self.launch(self.study)
        self.app.find('Ready to run', 'label')
        return self.app

    def reopen(self):
        self.app.key('ctrl+q')
        self.app.wait_for_exit()
        return self.open()

    def run_and_check(self):
        self.app.key('ctrl+Return')
        self.app.find('Quality per term')

    def test_a_page_first_shown_after_an_edit_knows_of_it(self):
        app = self.app
        self.run_and_check()
        app.wait(lambda: list(self.folder.glob('*-runs/*/quality')), 'the run to be kept')
        app = self.reopen()
        app.fill('Random seed', 5, 'text')
        pages = {'alt+2': 'Quality per term', 'alt+3': OLD_NAME, 'alt+5': 'Modules'}
        for key, content in pages.items():
            app.key(key)
            app.find(content)
            app.find(OUT_OF_DATE, 'label')

    def test_the_table_gets_the_keyboard_when_first_shown(self):
        app = self.app
        run(app)
        table = app.find('Candidates')
        app.wait(lambda: any('focused' in row.states for row in app.find_all(within=table)),
                 'a row to have the focus')

    def test_pages_catch_up_with_a_second_run(self):
        app = self.app
        run(app)
        app.find('Evidence in Your Data', 'label')
        app.key('alt+5')
        app.find(OLD_NAME, 'label')

        names = self.folder / 'gene-names.tsv'
        names.write_text(names.read_text().replace('sym', 'new'))
        with open(self.folder / 'interactions.tsv', 'a') as network:
            network.write('G000\tG001\t1\n')
        app.find(OUT_OF_DATE, 'label')
        self.run_and_check()
        app.key('alt+3')
        app.find(NEW_NAME, 'label', app.find('Candidates'))
        app.find('Evidence in Your Data', 'label', app.find('TfEvidencePane'))
        app.wait_until_gone(re.compile(r'\bsym\d+'))
        app.key('alt+5')
        app.find(NEW_NAME, 'label')
        app.wait_until_gone(OLD_NAME)

    def test_the_fit_page_catches_up_with_a_check_that_ended_unseen(self):
        app = self.app
        app.key('ctrl+Return', 'alt+3')
        app.find('Expected hit rate', 'label')
        app.key('alt+2')
        app.find(re.compile(r'^T\d\d$'), 'label', app.find('Quality per term'))
        app.find(re.compile('2 members'), 'label')

    def test_a_list_grows_to_its_end(self):
        app = self.app
        run(app)
        table = app.find('Candidates')
        app.find('Expected hit rate', 'label')
        app.click(app.find('Gene', 'label', table))
        app.click(app.find('G000', 'label', table))

        def shows_last_gene():
            app.key('End')
            return app.find_all('G059', 'label', table)

        app.wait(shows_last_gene, 'the last of over 400 rows')

    def test_a_stored_comparison_serves_without_its_page(self):
        app = self.app
        app.key('alt+4')
        app.click('Sources', 'page tab')
        app.click('Start Comparing', 'push button')
        app.find('Compare Again', 'push button')

        app = self.reopen()
        app.wait(lambda: 'Without it' in app.find('expression', 'list item').description,
                 'the graph to show what the source added')
        app.key('ctrl+shift+s')
        app.choose_file(self.folder / 'copy.trifuse')
        wait_for_title(app, 'copy')
        app.wait((self.folder / 'copy.trifuse-runs/sources.comparison').exists,
                 'the comparison to be kept with the copy')

    def test_a_hidden_comparison_learns_that_it_cannot_start(self):
        app = self.app
        app.key('alt+4')
        button = app.find('Start Comparing', 'push button')
        self.assertIn('sensitive', button.states)
        app.key('alt+1')
        (self.folder / 'expression.tsv').unlink()
        app.find('Cannot run yet', 'label')
        app.key('alt+4')
        app.find(re.compile('expression.tsv'), 'label')
        self.assertNotIn('sensitive', button.states)


if __name__ == '__main__':
    main()
