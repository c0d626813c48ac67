engine_sources += files(
  'calibrate.c',
  'holdout.c',
  'metrics.c',
  'quality-text.c',
  'quality.c',
  'ranking-metrics.c',
)
