# Each folder sets `names`; NAME is the program FOLDER/test-NAME.c.
folders = ['base', 'matrix', 'formats', 'study', 'fit', 'predict', 'assess', 'app']
if get_option('window')
  folders += 'chart'
endif

foreach folder : folders
  subdir(folder)
  foreach name : names
    test(folder + '-' + name,
      executable('test-@0@-@1@'.format(folder, name), folder / 'test-' + name + '.c',
        dependencies: [test_support, folder in ['app', 'chart'] ? get_variable('app', app_core) : []],
      ),
      args: ['--tap'],
      depends: german_locale,
      env: test_environment,
      protocol: 'tap',
      suite: 'unit',
      timeout: 600,
    )
  endforeach
endforeach
