engine_sources += files(
  'files.c',
  'folders.c',
  'memory.c',
  'numbers.c',
  'process.c',
)
