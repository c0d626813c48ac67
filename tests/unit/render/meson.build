names = [
  'axis',
  'chart-export',
  'chart-layout',
  'comparison-charts',
  'fit-charts',
  'graph-geometry',
  'graph-scene',
  'question-charts',
  'report',
]
