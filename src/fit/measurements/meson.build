engine_sources += files(
  'cell-split.c',
  'completion.c',
  'fill.c',
  'means.c',
)
