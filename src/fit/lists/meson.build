engine_sources += files(
  'list-scorer.c',
)
