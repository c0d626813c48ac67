"""Exporting the report."""

import csv
import re
import shlex
import subprocess
from xml.etree import ElementTree

from driver import WindowTest, built, main, write_study
from steps import menu


class ReportTest(WindowTest):
    def test_its_command_repeats_the_run(self):
        app = self.launch(write_study(self.folder, fit={'members': 3}))
        app.click('Fit', 'page tab')
        menu(app, 'Export Report…')
        app.find(re.compile('^Run the study first'), 'label')

        app.click('Run the Study', 'push button')
        app.find(re.compile('^Clearly better'), 'label')
        menu(app, 'Export Report…')
        app.choose_file(self.folder / 'report.html')
        app.find('Exported “report.html”', 'label')

        text = (self.folder / 'report.html').read_text()
        self.assertNotIn(str(self.folder), text)
        page = ElementTree.fromstring(text)
        program, *arguments = shlex.split(page.find(".//*[@id='command']/pre").text)
        subprocess.run([built(program), *arguments], cwd=self.folder, check=True,
                       stdout=subprocess.DEVNULL)
        with (self.folder / 'results/candidates.tsv').open(newline='') as file:
            best = next(csv.DictReader(file, delimiter='\t'))
        cells = [cell.text for cell in page.find(".//*[@id='candidates']//tbody/tr")]
        self.assertEqual(cells[1].split()[0], best['Gene ID'])
        self.assertEqual(cells[3], f'{float(best["score"]):.3f}')


if __name__ == '__main__':
    main()
