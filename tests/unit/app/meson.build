names = [
  'autosave',
  'document',
  'graph-edits',
  'job',
  'runner',
]
