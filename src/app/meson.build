# What the window stands on needs no GTK. It is always built, so the sanitizers test it too.
app_core_sources = files(
  'archive.c',
  'document.c',
  'draft.c',
  'installation.c',
  'job.c',
  'request.c',
  'run-jobs.c',
  'runner.c',
  'step-log.c',
  'surveyor.c',
  'workspace.c',
)

app_core = declare_dependency(
  link_with: static_library('trifuse-app-core', app_core_sources, dependencies: engine),
  dependencies: engine,
)

configure_file(
  input: 'uninstalled.ini.in',
  output: 'uninstalled.ini',
  configuration: {'source': meson.project_source_root(), 'build': meson.project_build_root()},
)

if not get_option('window')
  subdir_done()
endif

app_dependencies = [
  app_core,
  dependency('libcmark-gfm', include_type: 'system'),
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

# Each folder adds to this.
app_sources = []
subdir('widgets')
subdir('chart')
subdir('fit')
subdir('help')
subdir('graph')
subdir('import')
subdir('compare')
subdir('inspector')
subdir('runs')
subdir('predictions')
subdir('explore')
subdir('report')
subdir('shell')

app = declare_dependency(
  link_with: static_library('trifuse-app', app_sources, dependencies: app_dependencies),
  link_whole: static_library('trifuse-resources', resources, dependencies: app_dependencies),
  dependencies: app_dependencies,
)

trifuse = executable('trifuse', 'main.c',
  dependencies: app,
  install: true,
)
