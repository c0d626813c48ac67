app_sources += files(
  'excerpt.c',
  'finding-list.c',
  'import-dialog.c',
  'import-filters.c',
  'import-options.c',
  'option-list.c',
  'option-row.c',
  'proposal-dialog.c',
  'proposal-row.c',
  'trial.c',
)
