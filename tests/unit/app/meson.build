names = [
  'document',
  'draft',
  'job',
  'runner',
]

# These need the window's libraries, though no display.
if get_option('window')
  names += [
    'compare-charts',
    'graph-edits',
    'graph-geometry',
    'graph-scene',
    'report',
  ]
endif
