engine_sources += files(
  'interaction-scorer.c',
)
