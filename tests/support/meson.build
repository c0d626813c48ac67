support_sources = files(
  'loading.c',
  'loop.c',
  'matrices.c',
  'planted-values.c',
  'planted.c',
  'reading.c',
  'results.c',
  'scratch.c',
  'small-fit.c',
  'solver-inputs.c',
)

test_support = declare_dependency(
  link_with: static_library('test-support', support_sources,
    include_directories: include_directories('..'),
    dependencies: engine,
  ),
  include_directories: include_directories('..'),
  dependencies: engine,
)
