app_sources += files(
  'help-window.c',
  'manual.c',
  'markdown-view.c',
)

install_subdir(meson.project_source_root() / 'docs',
  install_dir: get_option('datadir') / meson.project_name() / 'help',
  strip_directory: true,
)
