/* Measures how long the window goes without answering while it loads, fits, sorts, filters and
 * exports a study. A stall is the time between two polls of the main loop, painting included.
 * Beside it stands the processor time of the main thread, which a busy machine hardly changes.
 *
 *   xvfb-run -s '-screen 0 1280x720x24' build/tests/benchmarks/stalls STUDY
 *
 * It leaves the study and the user's settings alone, and exits 1 if a limit is passed. */

#include "app/core/installation.h"
#include "app/core/job.h"
#include "app/shell/application.h"
#include "app/shell/pages.h"
#include "app/shell/window.h"
#include "study/document/study-file.h"

#include <time.h>

#define STALL_LIMIT_MS 100
#define STOP_LIMIT_MS 1000
#define QUIET_MS 300    /* with so little work for so long, a step has ended */
#define QUIET_SHARE 0.2 /* of one processor; an idle window uses up to a tenth */
#define TICK_MS 20

static struct {
  gint64 began;
  gint64 woke; /* when the main loop last left its poll */
  gint64 longest;
  double used_by_waking; /* milliseconds of the main thread's processor time */
  double most_used;
  gint64 last_busy;
  gboolean has_failed;
} meter;

static double
to_ms(gint64 microseconds)
{
  return (double)microseconds / G_TIME_SPAN_MILLISECOND;
}

static double
get_used_ms(void)
{
  struct timespec used;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
  return 1e3 * (double)used.tv_sec + 1e-6 * (double)used.tv_nsec;
}

static void
begin_stall(void)
{
  meter.woke = g_get_monotonic_time();
  meter.used_by_waking = get_used_ms();
}

static void
end_stall(void)
{
  meter.longest = MAX(meter.longest, g_get_monotonic_time() - meter.woke);
  meter.most_used = MAX(meter.most_used, get_used_ms() - meter.used_by_waking);
}

static int
poll_and_measure(GPollFD *files, guint count, int timeout)
{
  end_stall();
  int result = g_poll(files, count, timeout < 0 ? TICK_MS : MIN(timeout, TICK_MS));
  begin_stall();
  return result;
}

static void
turn(void)
{
  g_main_context_iteration(NULL, TRUE);
  meter.last_busy = g_get_monotonic_time();
}

/* Until no thread has anything left to do. */
static void
settle(void)
{
  gint64 ended = g_get_monotonic_time();
  while (to_ms(g_get_monotonic_time() - ended) < QUIET_MS) {
    gint64 from = g_get_monotonic_time();
    clock_t used = clock();
    while (to_ms(g_get_monotonic_time() - from) < TICK_MS)
      turn();
    double share = (double)(clock() - used) / CLOCKS_PER_SEC * 1000 / to_ms(meter.last_busy - from);
    if (share > QUIET_SHARE)
      ended = meter.last_busy;
  }
  meter.last_busy = ended;
}

static void
begin_step(void)
{
  begin_stall();
  meter.began = meter.woke;
  meter.most_used = 0;
  meter.longest = 0;
}

static void
end_step(const char *name, const char *detail)
{
  g_autofree char *title = g_strjoin(" ", name, detail, NULL);
  end_stall();
  double longest = to_ms(meter.longest);
  meter.has_failed |= longest > STALL_LIMIT_MS;
  g_print("%-32s %8.0f %8.0f %8.0f%s\n", title, longest, meter.most_used,
          to_ms(meter.last_busy - meter.began), longest > STALL_LIMIT_MS ? "  too long" : "");
  begin_step();
}

static void
settle_step(const char *name, const char *detail)
{
  settle();
  end_step(name, detail);
}

/* The first widget on show within `widget` that has this ID in its template. */
static gpointer
find(gpointer widget, const char *id)
{
  if (g_strcmp0(gtk_buildable_get_buildable_id(widget), id) == 0)
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child)) {
    gpointer found = gtk_widget_get_mapped(child) ? find(child, id) : NULL;
    if (found)
      return found;
  }
  return NULL;
}

static gpointer
find_dialog(gpointer parent)
{
  g_autoptr(GList) windows = gtk_window_list_toplevels();
  for (GList *link = windows; link; link = link->next)
    if (gtk_window_get_transient_for(link->data) == parent)
      return link->data;
  g_error("No dialog has opened");
}

static void
measure_running(TfWindow *window)
{
  TfRunner *runner = tf_workspace_get_runner(tf_window_get_workspace(window));
  gtk_widget_activate_action(GTK_WIDGET(window), "win.run", NULL);
  while (tf_runner_is_running(runner) && tf_runner_get_steps(runner)->len == 0)
    turn();
  end_step("start a run", NULL);

  gint64 asked = g_get_monotonic_time();
  gtk_widget_activate_action(GTK_WIDGET(window), "win.stop", NULL);
  settle();
  meter.has_failed |= to_ms(meter.last_busy - asked) > STOP_LIMIT_MS;
  end_step("stop it", NULL);

  gtk_widget_activate_action(GTK_WIDGET(window), "win.run", NULL);
  while (tf_runner_is_running(runner))
    turn();
  if (tf_runner_get_error(runner))
    g_error("%s", tf_runner_get_error(runner)->message);
  end_step("fit", NULL);
  while (tf_runner_get_state(runner) != TF_RUNNER_IDLE)
    turn();
  settle_step("check and keep the run", NULL);
}

/* Shows each view of the visible page but the first, which has come with the page. */
static void
measure_views(TfWindow *window)
{
  GtkStack *views = find(window, "views");
  g_autoptr(GtkSelectionModel) pages = views ? gtk_stack_get_pages(views) : NULL;
  for (guint i = 1; pages && i < g_list_model_get_n_items(G_LIST_MODEL(pages)); i++) {
    g_autoptr(GObject) page = g_list_model_get_item(G_LIST_MODEL(pages), i);
    gtk_selection_model_select_item(pages, i, TRUE);
    settle_step("  its view", gtk_stack_page_get_title(GTK_STACK_PAGE(page)));
  }
}

static void
measure_table(TfWindow *window)
{
  GtkColumnView *table = find(window, "columns_view");
  GListModel *columns = gtk_column_view_get_columns(table);
  for (guint i = 0; i < g_list_model_get_n_items(columns); i++) {
    g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(columns, i);
    gtk_column_view_sort_by_column(table, column, GTK_SORT_ASCENDING);
    settle_step("sort by", gtk_column_view_column_get_title(column));
  }

  GtkEditable *search = find(find(window, "filter_bar"), "search");
  gtk_editable_set_text(search, "1");
  settle_step("search", NULL);
  gtk_editable_set_text(search, "");
  settle_step("clear the search", NULL);
}

static void
measure_export(TfWindow *window, const char *folder)
{
  g_autofree char *path = g_build_filename(folder, "export.xlsx", NULL);
  gtk_widget_activate_action(find(window, "filter_bar"), "predictions.export", NULL);
  settle_step("open the export dialog", NULL);

  /* The file chooser is the system's, and on a desktop another process: it is not measured. */
  GtkWindow *dialog = find_dialog(window);
  g_settings_set(tf_installation_get_settings(), "export-folder", "^ay", folder);
  g_signal_emit_by_name(find(dialog, "export"), "clicked");
  settle();
  GtkFileChooser *chooser = find_dialog(dialog);
  gtk_file_chooser_set_current_name(chooser, "export.xlsx");
  settle();
  begin_step();
  gtk_dialog_response(GTK_DIALOG(chooser), GTK_RESPONSE_ACCEPT);
  while (!g_file_test(path, G_FILE_TEST_EXISTS))
    turn();
  settle_step("export a workbook", NULL);
}

static void
measure(TfWindow *window, TfStudy *study, const char *folder)
{
  g_autoptr(TfDocument) document = tf_document_new(study, NULL);
  g_autoptr(TfAutosave) autosave = tf_autosave_new(document);
  g_print("%-32s %8s %8s %8s\n", "step", "stall ms", "cpu ms", "total ms");
  begin_step();
  tf_window_set_autosave(window, autosave);
  while (tf_study_loader_is_busy(tf_workspace_get_loader(tf_window_get_workspace(window))))
    turn();
  settle_step("open and load", NULL);

  measure_running(window);
  for (const TfPage *page = tf_pages; page->name; page++) {
    gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", page->name);
    settle_step("show", page->title);
    measure_views(window);
  }
  gtk_widget_activate_action(GTK_WIDGET(window), "win.page", "s", "predictions");
  settle_step("return to the predictions", NULL);
  measure_table(window);
  measure_export(window, folder);
  tf_window_set_autosave(window, NULL);
  settle_step("close", NULL);
}

int
main(int argc, char **argv)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(TfStudy) study = argc == 2 ? tf_study_load(argv[1], &error) : NULL;
  g_autofree char *folder = study ? g_dir_make_tmp("trifuse-stalls-XXXXXX", &error) : NULL;
  if (!folder) {
    g_printerr("%s\n", error ? error->message : "Usage: stalls STUDY");
    return 2;
  }
  g_set_prgname("stalls");
  g_setenv("XDG_DATA_HOME", folder, TRUE);
  g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
  g_setenv("GTK_USE_PORTAL", "0", TRUE);
  g_setenv("GSK_RENDERER", "cairo", FALSE); /* without a graphics card, OpenGL is far slower */

  g_autoptr(TfApplication) application = tf_application_new();
  g_application_set_flags(G_APPLICATION(application), G_APPLICATION_NON_UNIQUE);
  g_application_register(G_APPLICATION(application), NULL, NULL);
  g_object_set(gtk_settings_get_default(), "gtk-cursor-blink", FALSE, NULL);
  TfWindow *window = tf_window_new(GTK_APPLICATION(application));
  gtk_window_present(GTK_WINDOW(window));
  g_main_context_set_poll_func(NULL, poll_and_measure);
  settle();
  measure(window, study, folder);

  gtk_window_destroy(GTK_WINDOW(window));
  tf_job_finish_all(60);
  g_spawn_sync(NULL, (char **)(const char *[]){"rm", "-r", folder, NULL}, NULL, G_SPAWN_SEARCH_PATH,
               NULL, NULL, NULL, NULL, NULL, NULL);
  return meter.has_failed;
}
