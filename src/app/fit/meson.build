app_sources += files(
  'fit-charts.c',
  'fit-page.c',
  'quality-view.c',
  'term-table.c',
  'verdict-card.c',
)
