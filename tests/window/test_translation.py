"""The window in German, whose locale build-aux/test generates."""

import json
import re

from driver import WindowTest, main, write_study


class German(WindowTest):
    def test_words_and_numbers_are_german_but_the_study_is_not(self):
        study = write_study(self.folder, fit={'members': 2})
        app = self.launch(study, locale='de_DE.UTF-8')
        app.click('expression', 'list item')
        app.find('Gene: 90 von 90 passen', 'label')
        app.fill('Gewicht', '0,5', 'text')
        app.find(re.compile('^• '), 'frame')
        app.key('ctrl+s')
        app.wait_until_gone(re.compile('^• '), 'frame')
        self.assertEqual(json.loads(study.read_text())['relations'][1]['weight'], 0.5)

        app.key('ctrl+Return', 'alt+2')
        verdict = r'je Term erwiesen sich \d+,\d+ als richtig, im Mittel über \d+ »Term«-Objekte'
        app.find(re.compile(verdict), 'label')


if __name__ == '__main__':
    main()
