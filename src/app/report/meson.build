app_sources += files(
  'candidates.c',
  'export.c',
  'html.c',
  'inputs.c',
  'methods.c',
  'quality.c',
  'report.c',
)
