engine_sources += files(
  'calibrate.c',
  'holdout.c',
  'memory-check.c',
  'metrics.c',
  'quality-table.c',
  'quality-text.c',
  'quality.c',
  'ranking-metrics.c',
)
