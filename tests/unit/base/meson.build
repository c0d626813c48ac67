names = [
  'argsort',
  'atomic-file',
  'day',
  'ids',
  'inflect',
  'memory',
  'parallel',
  'progress',
  'random',
  'text',
]
