# NAME is the file test_NAME.py.
foreach name : ['checks', 'libraries']
  test('lint-' + name, find_program('/usr/bin/python3', 'python3'),
    args: ['-B', '-m', 'unittest', '-v', 'test_' + name],
    workdir: meson.current_source_dir(),
    suite: 'cli',
    timeout: 300,
  )
endforeach
