wrapped = []
foreach function : [
  'g_atomic_rc_box_release_full',
  'g_cond_wait',
  'g_cond_wait_until',
  'g_mutex_lock',
  'g_mutex_trylock',
  'g_mutex_unlock',
  'g_once_impl',
  'g_once_init_enter',
  'g_once_init_leave',
]
  wrapped += '-Wl,--wrap=' + function
endforeach

# Other builds declare these two without building them, so that clang-tidy knows their flags.
thread_sanitizer = get_option('b_sanitize') == 'thread'
glib_locks = declare_dependency(
  link_whole: static_library('glib-locks', 'glib-locks.c',
    dependencies: engine_dependencies,
    build_by_default: false,
  ),
  link_args: wrapped,
)
test_races = executable('test-races', 'test-races.c',
  dependencies: [engine_dependencies, glib_locks],
  build_by_default: thread_sanitizer,
)

if thread_sanitizer
  test_support = declare_dependency(dependencies: [test_support, glib_locks])
  test('races', test_races,
    args: ['--tap'],
    env: test_environment,
    protocol: 'tap',
    suite: 'sanitizer',
  )
endif
