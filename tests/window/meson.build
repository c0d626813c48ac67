# NAME is the file test_NAME.py.
window_tests = [
  'candidates',
  'checks',
  'compare',
  'like_these',
  'questions',
  'shapes',
  'explore',
  'fit',
  'graph',
  'hidden_pages',
  'inspector',
  'predictions',
  'report',
  'runs',
  'accessibility',
  'application',
  'desktop',
  'files',
  'recovery',
  'running',
  'safety',
  'whole_job',
  'import',
  'species',
  'start',
  'add_files',
  'column_roles',
  'translation',
]

# Debian's modules are for Debian's interpreter, whichever comes first in PATH.
window_python = find_program('/usr/bin/python3', 'python3')

widget_details = shared_module('widget-details', 'driver/widget-details.c',
  dependencies: dependency('gtk4', include_type: 'system'),
  override_options: ['b_sanitize=none'],
)

foreach name : window_tests
  test('window-' + name, window_python,
    args: ['-B', files('test_@0@.py'.format(name))],
    depends: [german_locale, translations, widget_details],
    env: {'LOCPATH': locale_folder, 'TRIFUSE_BUILD': meson.project_build_root()},
    is_parallel: false, # a starved window misses pointer events
    protocol: 'tap',
    suite: 'window',
    timeout: 900,
  )
endforeach
