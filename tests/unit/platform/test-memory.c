#include "platform/memory.h"
#include "support/scratch.h"

static guint64
available_with(const char *name, const char *text)
{
  g_autofree char *file = g_build_filename("machine", name, NULL);
  g_autofree char *root = tf_test_path("machine");

  g_free(tf_test_write(file, text));
  g_setenv("TRIFUSE_SYSTEM_ROOT", root, TRUE);
  return tf_platform_get_free_memory();
}

static void
test_system_memory(void)
{
  g_assert_cmpuint(available_with("proc/meminfo", "MemTotal: 9 kB\n"), ==, G_MAXUINT64);
  g_assert_cmpuint(available_with("proc/meminfo", "MemFree: 1 kB\nMemAvailable:   8 kB\n"), ==,
                   8192);
}

static void
test_control_groups(void)
{
  available_with("proc/meminfo", "MemAvailable: 8 kB\n");
  available_with("proc/self/cgroup", "0::/jobs/mine\n");
  g_assert_cmpuint(available_with("sys/fs/cgroup/jobs/mine/memory.max", "max\n"), ==, 8192);
  g_assert_cmpuint(available_with("sys/fs/cgroup/jobs/memory.max", "5000\n"), ==, 5000);
  g_assert_cmpuint(available_with("sys/fs/cgroup/jobs/memory.current", "6000\n"), ==, 0);
  g_assert_cmpuint(available_with("sys/fs/cgroup/jobs/memory.stat", "anon 1\ninactive_file 4000\n"),
                   ==, 3000);
  g_assert_cmpuint(
      available_with("sys/fs/cgroup/jobs/memory.stat",
                     "anon 1\ninactive_file 1000\nactive_file 4000\nslab_reclaimable 500\n"),
      ==, 4500);
}

static void
test_older_control_groups(void)
{
  available_with("proc/self/cgroup", "5:cpu:/other\n4:memory:/job\n");
  g_assert_cmpuint(available_with("sys/fs/cgroup/memory/job/memory.limit_in_bytes", "700\n"), ==,
                   700);
  g_assert_cmpuint(available_with("sys/fs/cgroup/memory/job/memory.usage_in_bytes", "200\n"), ==,
                   500);
  g_assert_cmpuint(available_with("sys/fs/cgroup/memory/job/memory.stat",
                                  "active_file 1\ntotal_active_file 150\n"),
                   ==, 650);
}

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  g_test_add_func("/memory/system-memory", test_system_memory);
  g_test_add_func("/memory/control-groups", test_control_groups);
  g_test_add_func("/memory/older-control-groups", test_older_control_groups);
  return g_test_run();
}
