names = [
  'quality',
  'ranking-metrics',
]
