test('lint-checks', find_program('/usr/bin/python3', 'python3'),
  args: ['-B', '-m', 'unittest', '-v', 'test_checks'],
  workdir: meson.current_source_dir(),
  suite: 'cli',
)
