engine_sources += files(
  'factor-map.c',
  'meta-path.c',
  'module-search.c',
  'module-tables.c',
  'path-similarity.c',
  'reconstruct.c',
  'result-table.c',
  'score-new.c',
  'seeds.c',
  'similar.c',
)
