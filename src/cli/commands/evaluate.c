/* The command evaluate, which measures the quality of a study on held-out data. */

#include "config.h"

#include "base/atomic-file.h"
#include "cli/command.h"
#include "cli/output/fold-files.h"
#include "cli/output/quality-report.h"
#include "study/document/study-file.h"

#include <glib/gi18n.h>

#define LOAD_SHARE 0.05

static struct {
  int folds;
  char *method;
  char *terms;
  char *export_folder;
  gboolean json;
} given;

static const GOptionEntry options[] = {
    {"folds", 'k', 0, G_OPTION_ARG_INT, &given.folds,
     N_("Cross-validate with N folds (default: the quick check that follows every run)"), N_("N")},
    {"method", 0, 0, G_OPTION_ARG_STRING, &given.method,
     N_("Use this method instead of the study’s"), "recommended|classic"},
    {"terms", 0, 0, G_OPTION_ARG_FILENAME, &given.terms,
     N_("Write the measures of each term to a .tsv, .csv or .xlsx file"), N_("FILE")},
    {"export-folds", 0, 0, G_OPTION_ARG_FILENAME, &given.export_folder,
     N_("Fit nothing, but write the aligned sources and the folds for another method"), N_("DIR")},
    {"json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_("Print JSON"), NULL},
    G_OPTION_ENTRY_NULL,
};

static gboolean
check_options(GError **error)
{
  if (!tf_command_check_number("--folds", given.folds, 2, TF_MOST_FOLDS, error) ||
      !tf_command_check_choice("--method", given.method, tf_method_choices, error))
    return FALSE;
  if (given.export_folder && given.folds == 0)
    return tf_command_set_error(error, _("--export-folds needs --folds."));
  return !given.terms || tf_atomic_file_check_writable(given.terms, error);
}

/* The method decides how a study is assembled, and whether it can run at all. */
static TfProblem *
open_problem(const char *path, const TfProgress *progress, GError **error)
{
  g_autoptr(TfStudy) study = tf_study_load(path, error);

  if (!study)
    return NULL;
  if (given.method)
    study->fit.method = tf_choice_find(tf_method_choices, given.method);

  g_autoptr(TfLoadedStudy) loaded = tf_command_load_study(study, progress, error);
  return loaded ? tf_problem_ref(loaded->problem) : NULL;
}

static gboolean
evaluate(char **arguments, const TfProgress *progress, GError **error)
{
  TfProgress loading = tf_progress_slice(progress, 0, LOAD_SHARE);
  TfProgress measuring = tf_progress_slice(progress, LOAD_SHARE, 1);

  if (!check_options(error))
    return FALSE;
  g_autoptr(TfProblem) problem = open_problem(arguments[0], &loading, error);
  if (!problem)
    return FALSE;
  if (given.export_folder)
    return tf_fold_files_write(problem, given.folds, given.export_folder, &measuring, error);

  g_autoptr(TfQuality) quality = tf_quality_new(problem, given.folds, &measuring, error);
  if (!quality)
    return FALSE;
  if (given.json) {
    g_autoptr(JsonBuilder) builder = json_builder_new();

    json_builder_begin_object(builder);
    tf_quality_add_json(builder, quality, problem, TRUE);
    json_builder_end_object(builder);
    tf_command_print_json(builder);
  } else {
    tf_quality_print_measures(quality);
    tf_quality_print(quality, problem);
  }
  return !given.terms || tf_quality_write_terms(quality, problem, given.terms, error);
}

const TfCommand tf_evaluate_command = {
    .name = "evaluate",
    .usage = N_("STUDY"),
    .summary = N_("Measure how well hidden associations are recovered"),
    .n_arguments = 1,
    .options = options,
    .run = evaluate,
};
