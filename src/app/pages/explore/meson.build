app_sources += files(
  'explore-page.c',
  'factors-view.c',
  'modules-view.c',
  'picker.c',
  'query-pane.c',
  'reconstruct-view.c',
  'result-table-view.c',
  'score-new-view.c',
  'similar-view.c',
)
