names = [
  'memory-check',
  'metrics',
  'quality',
  'ranking-metrics',
  'time-check',
]
