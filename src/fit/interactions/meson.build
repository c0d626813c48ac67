engine_sources += files(
  'interaction-scorer.c',
  'link-end.c',
  'link-features.c',
  'link-neighbours.c',
  'link-samples.c',
  'link-values.c',
)
