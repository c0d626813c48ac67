names = [
  'hit-rates',
  'holdouts',
  'memory-check',
  'metrics',
  'quality',
  'ranking-metrics',
  'time-check',
  'value-check',
  'verdict',
]
