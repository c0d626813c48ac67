# Run by `meson test --benchmark`, never with the tests. See docs/dev/measuring.md.
stages = executable('stages', 'stages.c',
  dependencies: engine,
  link_args: '-Wl,--wrap=tf_progress_check',
)
benchmark('scaling', find_program('/usr/bin/python3', 'python3'),
  args: ['-B', files('scaling.py'), stages],
  timeout: 0,
  verbose: true,
)

benchmark('browsing', executable('browsing', 'browsing.c', dependencies: engine),
  args: files('../../data/example/example.trifuse'),
  timeout: 0,
  verbose: true,
)
if get_option('window')
  stalls = executable('stalls', 'stalls.c', dependencies: app)
  xvfb_run = find_program('xvfb-run', required: false)
  if xvfb_run.found()
    benchmark('stalls', xvfb_run,
      args: ['-a', '-s', '-screen 0 1280x720x24', stalls, files('../../data/example/example.trifuse')],
      timeout: 0,
      verbose: true,
    )
  endif
endif
