names = [
  'memory-check',
  'quality',
  'ranking-metrics',
]
