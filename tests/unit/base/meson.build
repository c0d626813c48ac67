names = [
  'ids',
  'machine',
  'noun',
  'output',
  'parallel',
  'random',
  'text',
  'work',
]
