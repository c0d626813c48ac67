names = [
  'cross-fit',
  'hit-rates',
  'holdouts',
  'memory-check',
  'metrics',
  'quality',
  'ranking-metrics',
  'time-check',
  'time-estimate',
  'value-check',
  'verdict',
]
