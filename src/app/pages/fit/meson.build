app_sources += files(
  'fit-page.c',
  'quality-view.c',
  'term-table.c',
  'time-dialog.c',
  'verdict-card.c',
)
