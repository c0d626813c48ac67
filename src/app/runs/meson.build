app_sources += files(
  'run-row.c',
  'runs-contrast.c',
  'runs-view.c',
)
