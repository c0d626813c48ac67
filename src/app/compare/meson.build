app_sources += files(
  'charts.c',
  'compare-page.c',
  'comparer.c',
  'conclusion.c',
  'figure.c',
  'inits-view.c',
  'name-list.c',
  'pane.c',
  'range-group.c',
  'ranks-view.c',
  'sheet.c',
  'sources-view.c',
)
