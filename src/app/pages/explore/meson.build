app_sources += files(
  'check-list.c',
  'explore-page.c',
  'factors-view.c',
  'modules-view.c',
  'picker.c',
  'query-pane.c',
  'reconstruct-view.c',
  'result-table-view.c',
  'score-new-view.c',
  'similar-answer.c',
  'similar-view.c',
  'starred-lists.c',
)
