engine_sources += files(
  'run-diff.c',
  'run-metadata.c',
  'run.c',
  'step-log.c',
  'store/run-folder.c',
  'store/run-store.c',
  'store/stored-candidates.c',
  'store/stored-comparison.c',
  'store/stored-metadata.c',
  'store/stored-model.c',
  'store/stored-quality.c',
  'store/variant-file.c',
)
