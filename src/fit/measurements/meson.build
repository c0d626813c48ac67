engine_sources += files(
  'completion.c',
)
