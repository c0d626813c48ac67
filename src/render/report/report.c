#include "config.h"

#include "render/report/report.h"

#include "base/inflect.h"
#include "base/text.h"
#include "render/report/sections-private.h"
#include "report-style.h"

#include <glib/gi18n.h>

#define STYLE_RESOURCE "/org/trifuse/Trifuse/report/report.css"

typedef struct {
  const char *id;
  const char *heading;
  void (*add)(GString *html, const TfReport *report); /* NULL for the candidates */
} Section;

/* What a colleague wants to know comes first. */
static const Section sections[] = {
    {"candidates", N_("Candidates"), NULL},
    {"quality", N_("Quality in Detail"), tf_report_add_quality},
    {"graph", N_("Fusion Graph"), tf_report_add_graph},
    {"sources", N_("Sources"), tf_report_add_sources},
    {"settings", N_("Settings"), tf_report_add_settings},
    {"convergence", N_("Convergence"), tf_report_add_convergence},
    {"methods", N_("Methods"), tf_report_add_methods},
    {"command", N_("Repeating the Run"), tf_report_add_command},
};

static void
add_head(GString *html, const TfReport *report)
{
  g_autoptr(GBytes) style =
      g_resource_lookup_data(tf_report_style_get_resource(), STYLE_RESOURCE, 0, NULL);
  g_string_append(html, "<!DOCTYPE html>\n<html lang='");
  /* Translators: the code of your language, such as "de". */
  tf_html_text(html, C_("language code", "en"));
  g_string_append(html, "'><head><meta charset='utf-8'/>\n"
                        "<meta name='viewport' content='width=device-width, initial-scale=1'/>\n"
                        "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; "
                        "style-src 'unsafe-inline'; img-src data:\"/>\n");
  tf_html_element(html, "title", report->title);
  g_string_append_printf(html, "<style>\n%s</style></head>\n",
                         (const char *)g_bytes_get_data(style, NULL));
}

static void
add_subject(GString *html, const TfRun *run)
{
  const TfCandidates *candidates = run->candidates;
  guint n_rows = tf_ids_count(candidates->row_type.ids);
  guint n_columns = tf_ids_count(candidates->column_type.ids);
  g_autofree char *rows = tf_inflect(candidates->row_type.name, n_rows);
  g_autofree char *columns = tf_inflect(candidates->column_type.name, n_columns);
  g_autofree char *question = tf_run_describe_question(run);

  if (question)
    tf_html_element(html, "p class='lead question'", question);
  if (candidates->question == TF_QUESTION_LIST ||
      g_str_equal(candidates->row_type.name, candidates->column_type.name))
    /* Translators: as in "Predictions of “interactions”, among 2,000 genes". */
    tf_html_printf(html, "p class='lead'", _("Predictions of “%s”, among %s %s"),
                   candidates->relation, tf_text_count(n_rows).text, rows);
  else
    /* Translators: as in "Predictions of “annotations”, between 2,000 genes and 200 terms". */
    tf_html_printf(html, "p class='lead'", _("Predictions of “%s”, between %s %s and %s %s"),
                   candidates->relation, tf_text_count(n_rows).text, rows,
                   tf_text_count(n_columns).text, columns);
}

static void
add_header(GString *html, const TfReport *report)
{
  g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(report->run->time);
  g_autofree char *date = time ? g_date_time_format(time, "%F %R %Z") : g_strdup("–");

  g_string_append(html, "<header>");
  tf_html_element(html, "h1", report->title);
  add_subject(html, report->run);
  tf_html_printf(html, TF_HTML_HELP, _("Run of %s · Report by Trifuse %s"), date, PACKAGE_VERSION);
  if (report->is_out_of_date)
    tf_html_element(html, TF_HTML_WARNING,
                    _("This run is out of date: the study or its files have changed since. The "
                      "report describes them as they were when it ran."));
  tf_report_add_verdict(html, report);
  g_string_append(html, "<nav>");
  for (gsize i = 0; i < G_N_ELEMENTS(sections); i++) {
    g_autofree char *address = g_strconcat("#", sections[i].id, NULL);
    tf_html_link(html, address, _(sections[i].heading));
    g_string_append_c(html, '\n');
  }
  g_string_append(html, "</nav></header>\n");
}

char *
tf_report_to_html(const TfReport *report, const TfProgress *progress, GError **error)
{
  g_autoptr(GString) html = g_string_new(NULL);
  add_head(html, report);
  g_string_append(html, "<body>");
  add_header(html, report);
  for (const Section *section = sections; section < sections + G_N_ELEMENTS(sections); section++) {
    if (!tf_progress_check(progress, error))
      return NULL;
    g_string_append_printf(html, "<section id='%s'>", section->id);
    tf_html_element(html, "h2", _(section->heading));
    if (section->add)
      section->add(html, report);
    else if (!tf_report_add_candidates(html, report, progress, error))
      return NULL;
    g_string_append(html, "</section>\n");
  }
  g_string_append(html, "</body></html>\n");
  return g_string_free(g_steal_pointer(&html), FALSE);
}
