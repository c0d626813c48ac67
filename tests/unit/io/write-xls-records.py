#!/usr/bin/python3
"""Writes records.xls and excel-95.xls beside this script, record by record, since xlwt stores no
results of formulas. It needs Debian's python3-xlwt for the container."""

from pathlib import Path
from struct import pack

from xlwt.CompoundDoc import XlsDoc

BIFF5, BIFF8 = 0x500, 0x600
GENERAL, DATE, TIME = range(3)
STRING, BOOLEAN, ERROR, BLANK = range(4)


def record(kind, data=b''):
    return pack('<HH', kind, len(data)) + data


def part(version, kind, *records):
    return record(0x809, pack('<HH12x', version, kind)) + b''.join(records) + record(0xa)


def wide(text, length='<H'):
    data = text.encode('utf-16-le')
    return pack(length, len(data) // 2) + b'\1' + data


def cell(kind, row, column, data, style=GENERAL):
    return record(kind, pack('<3H', row, column, style) + data)


def label(row, column, text):
    return cell(0x204, row, column, wide(text))


def number(row, column, value, style=GENERAL):
    return cell(0x203, row, column, pack('<d', value), style)


def formula(row, column, result):
    return cell(0x6, row, column, result + pack('<6xHBH', 3, 0x1e, 1))


def special(kind, value=0):
    return pack('<BxB3xH', kind, value, 0xffff)


def save(name, version, head, sheets):
    def list_sheets(offset):
        records = []
        for title, (hidden, cells) in sheets.items():
            text = wide(title, '<B') if version == BIFF8 else bytes([len(title)]) + title.encode()
            records.append(record(0x85, pack('<IBx', offset, hidden) + text))
            offset += len(part(version, 0x10, *cells))
        return part(version, 0x5, *head, *records)

    stream = list_sheets(len(list_sheets(0)))
    stream += b''.join(part(version, 0x10, *cells) for _, cells in sheets.values())
    XlsDoc().save(str(Path(__file__).with_name(name)), stream)


HEAD = [
    record(0x41e, pack('<H', 164) + wide('d\\-mmm')),
    *(record(0xe0, pack('<HH16x', 0, format_id)) for format_id in (0, 164, 20)),
    # The first string has a run of formatting. The second turns wide in the next record.
    record(0xfc, pack('<IIHBH4s4xHB3s', 3, 3, 4, 8, 1, b'gene', 5, 0, b'TNF')),
    record(0x3c, b'\1' + '-α'.encode('utf-16-le') + wide('𝛽')),
]
SHEETS = {
    'Hidden': (1, [label(0, 0, 'old'), label(0, 1, 'pair')]),
    'Formulas': (0, [
        formula(0, 0, special(STRING)), record(0x207, wide('TP53')),
        formula(0, 1, pack('<d', 2.5)),
        formula(0, 2, special(BOOLEAN, 1)),
        formula(0, 3, special(BLANK)),
        formula(0, 4, special(ERROR, 0x07)),
        part(BIFF8, 0x20, number(0, 1, 99)),  # a chart
        number(1, 0, 7),
    ]),
    'Cells': (0, [
        number(2, 0, 1),
        *(cell(0xfd, 0, index, pack('<I', index)) for index in range(3)),
        record(0xbd, pack('<HHHiHiHIH', 1, 0, 0, -3 << 2 | 2, 0, 125 << 2 | 3, 0, 0x3ff80000, 2)),
        number(2, 0, 1234567890123456), number(2, 1, 39142, DATE), number(2, 2, 0.0625, TIME),
        cell(0x205, 3, 0, bytes([0, 0])), cell(0x205, 3, 1, bytes([0x2a, 1])),
    ]),
    'Merged': (0, [
        record(0x208, pack('<H10xB3x', 1, 0x20)),
        label(0, 0, 'GO:1'), label(0, 1, 'TP53'), label(1, 1, 'ATM'),
        record(0xe5, pack('<5H', 1, 0, 1, 0, 0)),
    ]),
    'Uncalculated': (0, [label(0, 0, 'TP53'), formula(0, 1, special(BLANK))]),
    'No string': (0, [label(0, 0, 'TP53'), formula(0, 27, special(STRING))]),
}

save('records.xls', BIFF8, HEAD, SHEETS)
save('excel-95.xls', BIFF5, [record(0x42, pack('<H', 1251))],
     {'Old': (0, [cell(0x204, 0, 0, pack('<H3s', 3, 'ген'.encode('cp1251'))), number(0, 1, 2)])})
