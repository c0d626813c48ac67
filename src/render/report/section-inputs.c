/* Writes the report's sections on what went into a run: the graph, the sources, the settings and
 * the command that repeats it. */

#include "config.h"

#include "base/text.h"
#include "render/figures/list-charts.h"
#include "render/graph/caption.h"
#include "render/graph/graph-picture.h"
#include "render/report/sections-private.h"
#include "study/document/json-text.h"
#include "study/document/study-file.h"

#include <glib/gi18n.h>

void
tf_report_add_graph(GString *html, const TfReport *report)
{
  g_autoptr(TfScene) scene =
      tf_scene_new(report->run->study, &(TfSceneFacts){.metadata = report->run->metadata});
  TfPicture picture = tf_scene_get_picture(scene);
  gboolean has_loop = FALSE;
  for (guint s = 0; s < report->run->metadata->n_relations; s++) {
    const TfStudySource *source =
        tf_study_find_source(report->run->study, report->run->metadata->sources[s].name);
    has_loop |= source && g_str_equal(source->rows, source->columns);
  }
  tf_html_figure(
      html, &picture, _("Fusion Graph"),
      has_loop
          ? _("Each node is a type of object, each line a relation between two types, and each "
              "loop a relation or a constraint within one. The highlighted relation is predicted.")
          : _("Each node is a type of object, each line a relation between two types, and "
              "each loop a constraint within one. The highlighted relation is predicted."));
}

static void
define_if_set(GString *html, const char *term, const char *text)
{
  if (text && *text)
    tf_html_define(html, term, text);
}

static void
define_number(GString *html, const char *term, double value)
{
  tf_html_element(html, "dt", term);
  tf_html_printf(html, "dd", "%g", value);
}

/* The first of the space-separated checksums is that of the source's own file. */
static void
add_checksums(GString *html, const char *checksums)
{
  g_auto(GStrv) parts = g_strsplit(checksums, " ", 2);
  for (guint i = 0; parts[i]; i++) {
    tf_html_element(html, "dt", i == 0 ? _("Checksum") : _("Files that shaped it"));
    tf_html_element(html, "dd class='checksum'", parts[i]);
  }
}

static void
add_source(GString *html, const TfRun *run, guint index)
{
  const TfRunSource *used = &run->metadata->sources[index];
  const TfStudySource *source = tf_study_find_source(run->study, used->name);
  g_string_append(html, "<article>");
  tf_html_element(html, "h3", used->name);
  g_string_append(html, "<dl>");
  if (source) {
    g_autofree char *role = tf_caption_explain_source(run->study, source);
    g_autofree char *file = source->file ? g_filename_display_basename(source->file) : NULL;
    tf_html_define(html, _("Role"), role);
    define_if_set(html, _("File"), file);
    if (source->is_constraint)
      tf_html_define(html, _("Meaning"), _(tf_meaning_choices[source->meaning].title));
    if (source->transform != TF_TRANSFORM_AUTOMATIC)
      tf_html_define(html, _("Transform"), _(tf_transform_choices[source->transform].title));
  }
  if (run->model) {
    const TfSparse *values = run->model->problem->sources[index].values;
    gsize count = tf_sparse_count(values);
    tf_html_element(html, "dt", _("Size as used"));
    tf_html_printf(html, "dd", ngettext("%s × %s, with %s value", "%s × %s, with %s values", count),
                   tf_text_count(values->rows).text, tf_text_count(values->columns).text,
                   tf_text_count(count).text);
    define_if_set(html, _("Scaling"), run->model->plan->scalings[index]);
  }
  define_number(html, _("Weight"), used->weight);
  add_checksums(html, used->checksum);
  g_string_append(html, "</dl></article>\n");
}

static void
add_list(GString *html, const char *title, const GPtrArray *sentences)
{
  if (sentences->len == 0)
    return;
  tf_html_element(html, "h3", title);
  g_string_append(html, "<ul>");
  for (guint i = 0; i < sentences->len; i++)
    tf_html_element(html, "li", g_ptr_array_index(sentences, i));
  g_string_append(html, "</ul>\n");
}

static void
add_notes(GString *html, const TfModel *model)
{
  const TfProblem *problem = model->problem;
  g_autoptr(GPtrArray) warnings = g_ptr_array_new();
  g_autoptr(GPtrArray) notes = g_ptr_array_new();

  g_ptr_array_extend(notes, model->plan->notes, NULL, NULL);
  for (guint i = 0; i < problem->notes->len; i++)
    g_ptr_array_add(i < problem->n_warnings ? warnings : notes, problem->notes->pdata[i]);
  add_list(html, _("Warnings About the Data"), warnings);
  add_list(html, _("Notes on This Run"), notes);
}

void
tf_report_add_sources(GString *html, const TfReport *report)
{
  TfChart *weights = tf_fit_chart_source_weights(report->run->model);
  if (weights)
    tf_html_chart(html, weights);
  tf_html_element(html, TF_HTML_HELP,
                  _("A file with the same checksum is the same file, byte for byte."));
  for (guint index = 0; index < report->run->metadata->n_sources; index++)
    add_source(html, report->run, index);
  if (report->run->model)
    add_notes(html, report->run->model);
}

static void
add_types(GString *html, const TfRunMetadata *metadata)
{
  tf_html_begin_table(html, (const char *[]){_("Type of object"), _("Objects"), _("Rank"), NULL},
                      1);
  for (const TfRunType *type = metadata->types; type < metadata->types + metadata->n_types;
       type++) {
    g_string_append(html, "<tr>");
    tf_html_element(html, "td", type->name);
    tf_html_element(html, TF_HTML_NUMBER, tf_text_count(type->size).text);
    tf_html_element(html, TF_HTML_NUMBER, tf_text_count(type->rank).text);
    g_string_append(html, "</tr>");
  }
  tf_html_end_table(html);
}

/* The study file has the settings that the tables leave out, such as filters and how each file was
 * read. */
static void
add_study_file(GString *html, const TfStudy *original)
{
  g_autoptr(TfStudy) study = tf_study_copy(original);
  g_autoptr(GPtrArray) paths = tf_study_list_paths(study);
  g_ptr_array_set_size(study->shortlist, 0);
  for (guint i = 0; i < paths->len; i++) {
    char **path = g_ptr_array_index(paths, i);
    g_autofree char *whole = *path;
    *path = g_path_get_basename(whole);
  }
  g_autoptr(JsonNode) root = tf_study_to_json(study, NULL);
  g_autofree char *json = tf_json_print(root);
  g_string_append(html, "<details>");
  tf_html_element(html, "summary", _("The study file as it was run, without its folders"));
  tf_html_element(html, "pre", json);
  g_string_append(html, "</details>\n");
}

void
tf_report_add_settings(GString *html, const TfReport *report)
{
  const TfFitSettings *fit = &report->run->metadata->fit;
  tf_html_element(html, TF_HTML_HELP,
                  _("These are the values that were used, whether set by hand or automatically."));
  g_string_append(html, "<dl>");
  tf_html_define(html, _("Method"), _(tf_method_choices[fit->method].title));
  tf_html_define(html, _("Solver"), _(tf_solver_choices[fit->solver].title));
  tf_html_define(html, _("Initialization"), _(tf_init_choices[fit->init].title));
  tf_html_define(html, _("Members"), tf_text_count(fit->members).text);
  tf_html_define(html, _("Iterations at most"), tf_text_count(fit->iterations).text);
  define_number(html, _("Tolerance"), fit->tolerance);
  tf_html_element(html, "dt", _("Random seed"));
  tf_html_printf(html, "dd", "%u", fit->seed);
  g_string_append(html, "</dl>\n");
  add_types(html, report->run->metadata);
  add_study_file(html, report->run->study);
}

void
tf_report_add_command(GString *html, const TfReport *report)
{
  const char *name = report->file_name ?: "study.trifuse";
  g_autofree char *path = g_strconcat(*name == '-' ? "./" : "", name, NULL);
  g_autofree char *quoted = g_shell_quote(path);
  g_autoptr(GString) command = g_string_new(NULL);
  const TfQuality *quality = report->run->quality;

  g_string_printf(command, "trifuse-cli run %s --out results", quoted);
  if (quality && quality->folds > 0)
    g_string_append_printf(command, "\ntrifuse-cli evaluate %s --folds %u", quoted, quality->folds);
  tf_html_element(html, "p", _("In the folder of the study, with the data files listed above:"));
  tf_html_element(html, "pre", command->str);
  if (!tf_run_metadata_has_same_scorer(report->run->metadata))
    tf_html_printf(html, TF_HTML_WARNING, _("Only Trifuse %s gives the same scores again."),
                   report->run->metadata->version);
  if (report->is_out_of_date)
    tf_html_element(html, TF_HTML_WARNING,
                    _("The study or its files have changed since this run. The command repeats it "
                      "only with the settings and checksums that are given above."));
  else if (!report->file_name || report->is_modified)
    tf_html_printf(html, TF_HTML_WARNING,
                   _("The study had unsaved changes when this report was made. Save it as “%s” "
                     "first."),
                   name);
  tf_html_element(html, TF_HTML_HELP,
                  _("In Trifuse, Export Study with Data packs the study and all its files into one "
                    "archive to send along."));
}
