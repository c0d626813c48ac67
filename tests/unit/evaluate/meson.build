names = [
  'memory-check',
  'metrics',
  'quality',
  'ranking-metrics',
]
