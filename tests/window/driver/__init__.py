"""Drives the real window, with real pointer and key events, on a private display.

    with App('study.trifuse', dark=True) as app:
        app.click('Run', 'push button')
        app.find(re.compile('recovered'))
        app.screenshot('fit.png')
"""

from .app import App, built
from .case import WindowTest, main
from .planted import write_study
from .waiting import wait_for

__all__ = ['App', 'WindowTest', 'built', 'main', 'wait_for', 'write_study']
