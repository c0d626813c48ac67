names = [
  'hit-rates',
  'memory-check',
  'metrics',
  'quality',
  'ranking-metrics',
  'time-check',
  'value-check',
  'verdict',
]
