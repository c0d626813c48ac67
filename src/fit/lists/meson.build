engine_sources += files(
  'list-recovery.c',
  'list-scorer.c',
  'list-signals.c',
  'list-sources.c',
  'list-weights.c',
  'score-curve.c',
)
