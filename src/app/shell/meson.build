app_sources += files(
  'application.c',
  'crash-recovery.c',
  'dialogs.c',
  'export-report.c',
  'exporting.c',
  'notification.c',
  'opening.c',
  'pages.c',
  'recent.c',
  'run-button.c',
  'saving.c',
  'welcome.c',
  'window.c',
  'help/help-window.c',
  'help/manual.c',
  'help/markdown-view.c',
)

install_subdir(meson.project_source_root() / 'docs' / 'user',
  install_dir: get_option('datadir') / meson.project_name() / 'help',
  strip_directory: true,
)
