names = [
  'argsort',
  'atomic-file',
  'day',
  'file-identity',
  'ids',
  'inflect',
  'parallel',
  'progress',
  'random',
  'score-index',
  'text',
]
