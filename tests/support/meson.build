test_support = declare_dependency(
  link_with: static_library('test-support',
    files(
      'loop.c',
      'matrices.c',
      'planted.c',
      'results.c',
      'reading.c',
      'scratch.c',
      'small-fit.c',
      'surveying.c',
      'systems.c',
    ),
    include_directories: include_directories('..'),
    dependencies: engine,
  ),
  include_directories: include_directories('..'),
  dependencies: engine,
)
