"""What the tests of the application do again and again."""

import json
import re
import resource

FULL_DISK_BYTES = 100
ENDLESS = {'method': 'classic', 'iterations': 1000000, 'tolerance': 0, 'members': 1}


def wait_for_title(app, text):
    app.find(text, 'frame')


def menu(app, item):
    app.click('Main Menu')
    app.click(item, 'label')


def add_type(app, name):
    app.key('alt+1')
    app.click('Add Type', 'push button')
    app.find('New name', 'text')
    app.type(name)
    app.key('Return')
    app.find(name, 'list item')
    app.find(re.compile('^• '), 'frame')


def press(app, label):
    app.click(app.find(label, 'push button', app.find(role='dialog')))


def answer(app, heading, button):
    app.find(heading, 'label')
    press(app, button)
    app.wait_until_gone(heading, 'label')


def saved_types(path):
    return [entry['name'] for entry in json.loads(path.read_text())['types']]


def wait_for_draft(app, text):
    folder = app.home / '.local/share/trifuse/drafts'
    app.wait(lambda: any(text in draft.read_text() for draft in folder.glob('*.draft')), 'a draft')


def run(app):
    """Runs the study and leaves the Predictions page open."""
    app.key('ctrl+Return')
    # The button moves when the verdict arrives, so a click on it could miss.
    app.find('Show Predictions', 'push button')
    app.key('alt+3')


def set_disk_full(app, is_full):
    """From now on every write of the program fails part of the way, or no longer does."""
    limit = FULL_DISK_BYTES if is_full else resource.RLIM_INFINITY
    resource.prlimit(app.process.pid, resource.RLIMIT_FSIZE, (limit, resource.RLIM_INFINITY))
