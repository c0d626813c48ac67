app_sources += files(
  'arrivals-view.c',
  'completed-view.c',
  'explore-page.c',
  'factors-view.c',
  'factors.c',
  'listing-view.c',
  'picker.c',
  'question.c',
  'similar-view.c',
)
