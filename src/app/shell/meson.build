app_sources += files(
  'application.c',
  'dialogs.c',
  'exporting.c',
  'notification.c',
  'opening.c',
  'pages.c',
  'recent.c',
  'recovery.c',
  'run-button.c',
  'saving.c',
  'welcome.c',
  'window.c',
)
