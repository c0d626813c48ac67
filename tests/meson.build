subdir('locale')

test_environment = environment({
  'G_DEBUG': 'fatal-warnings',
  'GSETTINGS_BACKEND': 'memory',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'LC_ALL': 'C.UTF-8',
  'LOCPATH': locale_folder,
})

subdir('support')
subdir('sanitizers')
subdir('unit')
subdir('cli')
subdir('lint')
subdir('benchmarks')
subdir('fuzz')
if get_option('window')
  subdir('window')
endif
