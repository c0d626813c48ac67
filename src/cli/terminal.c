#include "cli/terminal.h"

#include "platform/process.h"

#include <stdio.h>

#define REDRAW_MILLISECONDS 100
#define LONGEST_STAGE 70 /* characters; a line that wraps could not be erased */
#define ERASE_LINE "\r\033[K"

/* GLib's print handlers take no argument, so this cannot live in the call. */
static struct {
  GMutex lock;
  char *stage;
  double fraction;
  gboolean is_drawn;
  gboolean is_mid_line;
} status_line;

typedef struct {
  const TfCommand *command;
  char **arguments;
  GCancellable *cancellable;
  GError **error;
  gboolean succeeded;
  int has_ended;
} Call;

static void
erase_progress(void)
{
  if (status_line.is_drawn)
    fputs(ERASE_LINE, stderr);
  status_line.is_drawn = FALSE;
}

static void
print_to(FILE *stream, const char *text)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&status_line.lock);

  erase_progress();
  fputs(text, stream);
  fflush(stream);
  if (*text)
    status_line.is_mid_line = !g_str_has_suffix(text, "\n");
}

static void
print_output(const char *text)
{
  print_to(stdout, text);
}

static void
print_message(const char *text)
{
  print_to(stderr, text);
}

static void
note_progress(const char *stage, double fraction, gpointer data)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&status_line.lock);

  if (stage) {
    g_free(status_line.stage);
    status_line.stage = g_utf8_substring(stage, 0, MIN(g_utf8_strlen(stage, -1), LONGEST_STAGE));
  }
  status_line.fraction = fraction;
}

static gboolean
draw_progress(gpointer data)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&status_line.lock);

  if (status_line.stage && !status_line.is_mid_line) {
    fprintf(stderr, ERASE_LINE "%3.0f%% %s", 100 * status_line.fraction, status_line.stage);
    status_line.is_drawn = TRUE;
  }
  return G_SOURCE_CONTINUE;
}

/* Removing the source gives the signal its default action back. */
static gboolean
interrupt(gpointer cancellable)
{
  g_cancellable_cancel(cancellable);
  return G_SOURCE_REMOVE;
}

static gpointer
call_command(gpointer data)
{
  Call *call = data;
  TfProgress progress = tf_progress_make(call->cancellable, note_progress, NULL);

  call->succeeded = call->command->run(call->arguments, &progress, call->error);
  g_atomic_int_set(&call->has_ended, TRUE);
  g_main_context_wakeup(NULL);
  return NULL;
}

gboolean
tf_terminal_run(const TfCommand *command, char **arguments, GError **error)
{
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Call call = {command, arguments, cancellable, error, FALSE, FALSE};

  g_set_print_handler(print_output);
  g_set_printerr_handler(print_message);
  tf_platform_watch_for_stop(interrupt, cancellable);
  if (tf_platform_has_terminal())
    g_timeout_add(REDRAW_MILLISECONDS, draw_progress, NULL);

  GThread *thread = g_thread_new("command", call_command, &call);
  while (!g_atomic_int_get(&call.has_ended))
    g_main_context_iteration(NULL, TRUE);
  g_thread_join(thread);

  erase_progress();
  g_clear_pointer(&status_line.stage, g_free);
  return call.succeeded;
}
