#!/usr/bin/python3
"""Writes two-sheets.xls beside this script. It needs Debian's python3-xlwt."""

import datetime
from pathlib import Path

import xlwt

SHEETS = {
    'Expression': [['gene', 's1', 's2'], ['TP53', 1.5, 2], [datetime.date(2007, 3, 1), -3, 'NA']],
    'Pairs': [['gene', 'term'], [7157, 'café']],
}

book = xlwt.Workbook()
as_date = xlwt.easyxf(num_format_str='D-MMM')
for name, lines in SHEETS.items():
    sheet = book.add_sheet(name)
    for row, cells in enumerate(lines):
        for column, cell in enumerate(cells):
            is_date = isinstance(cell, datetime.date)
            sheet.write(row, column, cell, as_date if is_date else xlwt.Style.default_style)
book.save(Path(__file__).with_name('two-sheets.xls'))
