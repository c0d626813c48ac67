/* This asks for sched_getaffinity(). */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp) */

#include "platform/process.h"

#include <glib-unix.h>
#include <sched.h>
#include <sys/resource.h>

#define LOW_PRIORITY 8 /* as a niceness */

/* GLib heeds the affinity mask only from version 2.80 on. */
guint
tf_platform_count_processors(void)
{
#ifdef __linux__
  cpu_set_t allowed;

  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return CPU_COUNT(&allowed);
#endif
  return g_get_num_processors();
}

/* Elsewhere than on Linux, the call would lower the priority of the whole process. */
void
tf_platform_lower_thread_priority(void)
{
#ifdef __linux__
  setpriority(PRIO_PROCESS, 0, MAX(LOW_PRIORITY, getpriority(PRIO_PROCESS, 0)));
#endif
}

void
tf_platform_survive_file_size_limit(void)
{
  signal(SIGXFSZ, SIG_IGN);
}

void
tf_platform_watch_for_stop(GSourceFunc func, gpointer data)
{
  g_unix_signal_add(SIGINT, func, data);
  g_unix_signal_add(SIGTERM, func, data);
}

void
tf_platform_watch_for_hangup(GSourceFunc func, gpointer data)
{
  g_unix_signal_add(SIGHUP, func, data);
}

gboolean
tf_platform_has_terminal(void)
{
  return isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}
