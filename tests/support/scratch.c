#include "support/scratch.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

static char *home;

static void
remove_content(gpointer folder)
{
  g_chmod(folder, 0700);

  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  for (const char *name; entries && (name = g_dir_read_name(entries));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);

    if (g_unlink(path) != 0) {
      remove_content(path);
      g_rmdir(path);
    }
  }
}

static void
remove_home(void)
{
  remove_content(home);
  g_rmdir(home);
}

/* GLib 2.74's own isolation leaks with every test, which would hide our leaks among its own. */
void
tf_test_init(int *argc, char ***argv)
{
  home = g_dir_make_tmp("trifuse-test-XXXXXX", NULL);
  g_assert_nonnull(home);
  atexit(remove_home);
  g_setenv("HOME", home, TRUE);
  g_unsetenv("XDG_CACHE_HOME");
  g_unsetenv("XDG_CONFIG_HOME");
  g_unsetenv("XDG_DATA_HOME");
  g_unsetenv("XDG_STATE_HOME");
  g_test_init(argc, argv, NULL);
  g_assert_cmpstr(g_get_home_dir(), ==, home);
}

const char *
tf_test_data_folder(void)
{
  g_test_queue_destroy(remove_content, home);
  return g_get_user_data_dir();
}

char *
tf_test_path(const char *name)
{
  char *path = g_build_filename(home, name, NULL);
  g_autofree char *folder = g_path_get_dirname(path);

  g_test_queue_destroy(remove_content, home);
  g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
  return path;
}

char *
tf_test_write(const char *name, const char *text)
{
  char *path = tf_test_path(name);

  /* Without a flag, GLib 2.74 writes over an earlier file and leaves its tail. */
  g_unlink(path);
  g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  return path;
}

char *
tf_test_read(const char *path)
{
  g_autoptr(GError) error = NULL;
  char *text = NULL;

  g_file_get_contents(path, &text, NULL, &error);
  g_assert_no_error(error);
  return text;
}

static void
restore_memory(gpointer data)
{
  g_unsetenv("TRIFUSE_SYSTEM_ROOT");
}

void
tf_test_set_free_memory(guint mebibytes)
{
  g_autofree char *text = g_strdup_printf("MemAvailable: %u kB\n", mebibytes * 1024);

  g_free(tf_test_write("proc/meminfo", text));
  g_setenv("TRIFUSE_SYSTEM_ROOT", home, TRUE);
  g_test_queue_destroy(restore_memory, NULL);
}

void
tf_test_limit_files(gsize bytes)
{
  struct rlimit limit;

  signal(SIGXFSZ, SIG_IGN);
  getrlimit(RLIMIT_FSIZE, &limit);
  limit.rlim_cur = bytes ? bytes : limit.rlim_max;
  g_assert_cmpint(setrlimit(RLIMIT_FSIZE, &limit), ==, 0);
}
