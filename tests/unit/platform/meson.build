names = [
  'memory',
  'process',
]
