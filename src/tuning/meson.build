engine_sources += files(
  'ablation.c',
  'comparison.c',
  'consensus.c',
  'init-comparison.c',
  'rank-search.c',
  'rank-sweep.c',
  'repeat-stats.c',
  'trial-runner.c',
)
