names = [
  'argsort',
  'atomic-file',
  'ids',
  'inflect',
  'memory',
  'parallel',
  'progress',
  'random',
  'text',
]
