#include "config.h"

#include "cli/output/run-files.h"

#include "base/atomic-file.h"
#include "base/json.h"
#include "base/parallel.h"
#include "base/text.h"
#include "cli/output/quality-report.h"
#include "cli/output/staging.h"
#include "io/writers/write-matrix.h"
#include "predict/export/settings-json.h"
#include "render/report/report.h"
#include "study/document/study-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define SECONDS_DIGITS 6

/* `name`, numbered if `taken` has it in any case: some file systems and readers ignore case. */
static char *
claim_name(TfIds *taken, const char *name)
{
  for (guint number = 1;; number++) {
    g_autofree char *choice = number == 1 ? g_strdup(name) : g_strdup_printf("%s-%u", name, number);
    g_autofree char *folded = g_utf8_casefold(choice, -1);

    if (tf_ids_find(taken, folded) == TF_NONE) {
      tf_ids_add(taken, folded);
      return g_steal_pointer(&choice);
    }
  }
}

gboolean
tf_run_write_convergence(const TfRun *run, const char *folder, GError **error)
{
  static const char *const fixed[] = {"member", "iteration", "seconds", "objective", "error"};
  const gsize n_fixed = G_N_ELEMENTS(fixed);
  const TfRunMetadata *metadata = run->metadata;
  g_autofree char *path = g_build_filename(folder, "convergence.tsv", NULL);
  g_autoptr(TfWriter) writer = tf_writer_open(path, TF_WRITER_TSV, error);
  g_autoptr(TfIds) taken = tf_ids_new();

  if (!writer)
    return FALSE;
  for (gsize i = 0; i < n_fixed + metadata->n_relations; i++) {
    g_autofree char *name =
        claim_name(taken, i < n_fixed ? fixed[i] : metadata->sources[i - n_fixed].name);

    tf_writer_text(writer, name);
  }
  tf_writer_end_row(writer);
  for (guint i = 0; i < metadata->steps->len; i++) {
    const TfStep *step = &g_array_index(metadata->steps, TfStep, i);

    if (step->iteration == 0)
      continue;
    tf_writer_number(writer, step->member + 1, TF_ALL_DIGITS);
    tf_writer_number(writer, step->iteration, TF_ALL_DIGITS);
    tf_writer_number(writer, step->seconds, SECONDS_DIGITS);
    tf_writer_number(writer, step->objective, TF_ALL_DIGITS);
    tf_writer_number(writer, step->error, TF_ALL_DIGITS);
    for (guint relation = 0; relation < metadata->n_relations; relation++)
      tf_writer_number(writer, step->errors[relation], TF_ALL_DIGITS);
    tf_writer_end_row(writer);
  }
  return tf_writer_commit(writer, error);
}

typedef struct {
  const TfModel *model;
  GPtrArray *paths;
  const TfProgress *progress;
} FactorFiles;

static gboolean
write_factor(gsize index, gpointer data, GError **error)
{
  const FactorFiles *files = data;
  const TfProblemType *type = &files->model->problem->types[index];

  return tf_matrix_write(g_ptr_array_index(files->paths, index), TF_WRITER_TSV, type->name,
                         type->ids, NULL, files->model->members[0].factors->factors[index],
                         files->progress, error);
}

gboolean
tf_run_write_factors(const TfRun *run, const char *folder, const TfProgress *progress,
                     GError **error)
{
  const TfProblem *problem = run->model->problem;
  g_autofree char *inner = g_build_filename(folder, "factors", NULL);
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(TfIds) taken = tf_ids_new();
  TfProgress quiet = tf_progress_quiet(progress);

  tf_progress_report(progress, _("Writing the factors"), 0);
  for (guint i = 0; i < problem->n_types; i++) {
    g_autofree char *safe = tf_text_file_name(problem->types[i].name);
    g_autofree char *name = claim_name(taken, safe);

    g_ptr_array_add(paths, g_strconcat(inner, G_DIR_SEPARATOR_S, name, ".tsv", NULL));
  }
  return tf_staging_make_folder(inner, error) &&
         tf_parallel_try(problem->n_types, write_factor, &(FactorFiles){run->model, paths, &quiet},
                         error);
}

static void
add_seconds(JsonBuilder *builder, const char *stage, double seconds)
{
  tf_json_add_number(builder, stage, round(seconds * G_USEC_PER_SEC) / G_USEC_PER_SEC);
}

gboolean
tf_run_write_summary(const TfRun *run, const TfResults *results, double check_seconds,
                     const char *folder, GError **error)
{
  g_autoptr(JsonBuilder) builder = json_builder_new();

  json_builder_begin_object(builder);
  tf_settings_json_add(builder, results);
  if (run->quality) {
    tf_json_begin_object(builder, "quality");
    tf_quality_add_json(builder, run->quality, run->model->problem, FALSE);
    json_builder_end_object(builder);
  }
  tf_json_begin_object(builder, "seconds");
  add_seconds(builder, "load", run->load_seconds);
  add_seconds(builder, "fit", run->fit_seconds);
  add_seconds(builder, "predict", run->predict_seconds);
  if (run->quality)
    add_seconds(builder, "check", check_seconds);
  json_builder_end_object(builder);
  json_builder_end_object(builder);

  g_autofree char *path = g_build_filename(folder, "summary.json", NULL);
  return tf_json_save(builder, path, error);
}

gboolean
tf_run_write_report(TfRun *run, const char *study_path, const char *folder,
                    const TfProgress *progress, GError **error)
{
  g_autofree char *title = tf_study_title_for_path(study_path);
  g_autofree char *file_name = g_filename_display_basename(study_path);
  g_autofree char *path = g_build_filename(folder, "report.html", NULL);
  TfReport report = {.run = run, .study = run->study, .title = title, .file_name = file_name};
  g_autofree char *html = tf_report_to_html(&report, progress, error);

  return html && tf_atomic_file_save(path, html, strlen(html), error);
}
