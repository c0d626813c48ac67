app_sources += files(
  'predictions-page.c',
)
