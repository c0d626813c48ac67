app_sources += files(
  'accessible.c',
  'chooser.c',
  'clicks.c',
  'column-sort.c',
  'drop-down.c',
  'export-file.c',
  'focus.c',
  'index-list.c',
  'message.c',
  'run-gate.c',
  'tab-stop.c',
)
