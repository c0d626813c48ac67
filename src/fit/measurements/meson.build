engine_sources += files(
  'cell-split.c',
  'completion.c',
  'conditional.c',
  'fill.c',
  'imputation.c',
  'kernel-weights.c',
  'kriging.c',
  'mean-model.c',
  'measured-table.c',
  'profiles.c',
  'side-kernels.c',
)
