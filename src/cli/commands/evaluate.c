/* The command evaluate, which measures the quality of a study on held-out data and against time. */

#include "config.h"

#include "base/atomic-file.h"
#include "cli/command.h"
#include "cli/output/fold-files.h"
#include "cli/output/quality-report.h"
#include "study/question.h"

#include <glib/gi18n.h>

#define LOAD_SHARE 0.05

static struct {
  int folds;
  char *method;
  char *terms;
  char *export_folder;
  gboolean time;
  char *cutoff;
  char *later;
  gboolean json;
} given;

static const GOptionEntry options[] = {
    {"folds", 'k', 0, G_OPTION_ARG_INT, &given.folds,
     N_("Cross-validate with N folds (default: the quick check that follows every run)"), N_("N")},
    {"time", 0, 0, G_OPTION_ARG_NONE, &given.time,
     N_("Also check against time, by the study’s later release or else the target’s dates"), NULL},
    {"cutoff", 0, 0, G_OPTION_ARG_STRING, &given.cutoff,
     N_("Check against time, on what was added after this day, month or year"), N_("YYYY-MM-DD")},
    {"later", 0, 0, G_OPTION_ARG_FILENAME, &given.later,
     N_("Check against time, on what this later release of the target adds"), N_("FILE")},
    {"method", 0, 0, G_OPTION_ARG_STRING, &given.method,
     N_("Use this method instead of the study’s"), "recommended|classic"},
    {"terms", 0, 0, G_OPTION_ARG_FILENAME, &given.terms,
     N_("Write the measures of each column of the target to a .tsv, .csv or .xlsx file"),
     N_("FILE")},
    {"export-folds", 0, 0, G_OPTION_ARG_FILENAME, &given.export_folder,
     N_("Fit nothing, but write the aligned sources and the folds for another method"), N_("DIR")},
    {"json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_("Print JSON"), NULL},
    G_OPTION_ENTRY_NULL,
};

static gboolean
wants_time(void)
{
  return given.time || given.cutoff || given.later;
}

static gboolean
check_options(GError **error)
{
  if (!tf_command_check_number("--folds", given.folds, 2, TF_MOST_FOLDS, error) ||
      !tf_command_check_choice("--method", given.method, tf_method_choices, error))
    return FALSE;
  if (given.export_folder && given.folds == 0)
    return tf_command_set_error(error, _("--export-folds needs --folds."));
  if (given.export_folder && wants_time())
    return tf_command_set_error(error,
                                _("--export-folds fits nothing, so it cannot check against time."));
  if (given.cutoff && given.later)
    return tf_command_set_error(error, _("Give either --cutoff or --later."));
  if (given.cutoff && !tf_day_parse_period(given.cutoff))
    return tf_command_set_error(
        error, _("--cutoff takes a day, a month or a year, such as 2019-06-30, 2019-06 or 2019."));
  return TRUE;
}

/* The method decides how a study is assembled, and whether it can run at all. */
static TfLoadedStudy *
open_study(const char *path, const TfProgress *progress, GError **error)
{
  g_autoptr(TfStudy) study = tf_command_read_study(path, error);

  if (!study)
    return NULL;
  tf_command_protect(given.later);
  if (given.terms && !tf_atomic_file_check_writable(given.terms, error))
    return NULL;
  if (given.method)
    study->fit.method = tf_choice_find(tf_method_choices, given.method);
  if (given.later)
    tf_study_set_later_release(study, given.later);
  return tf_command_load_study(study, progress, error);
}

/* The check against time comes first, since a wrong day or file should fail at once. */
static TfQuality *
measure(const TfLoadedStudy *loaded, const TfProgress *progress, GError **error)
{
  if (!wants_time())
    return tf_quality_new(loaded->problem, given.folds, progress, error);

  double share = 1.0 / (1 + MAX(TF_N_MIXED_KINDS * given.folds, 1));
  TfProgress timing = tf_progress_slice(progress, 0, share);
  TfProgress hiding = tf_progress_slice(progress, share, 1);
  TfDay cutoff = given.cutoff ? tf_day_parse_period(given.cutoff) : 0;
  g_autoptr(TfTimeCheck) time = tf_time_check_new(loaded, cutoff, NULL, NULL, &timing, error);
  g_autoptr(TfQuality) quality =
      time ? tf_quality_new(loaded->problem, given.folds, &hiding, error) : NULL;

  return quality ? tf_quality_with_time(quality, time, NULL) : NULL;
}

static gboolean
evaluate(char **arguments, const TfProgress *progress, GError **error)
{
  TfProgress loading = tf_progress_slice(progress, 0, LOAD_SHARE);
  TfProgress measuring = tf_progress_slice(progress, LOAD_SHARE, 1);

  if (!check_options(error))
    return FALSE;
  g_autoptr(TfLoadedStudy) loaded = open_study(arguments[0], &loading, error);
  if (!loaded)
    return FALSE;

  const TfProblem *problem = loaded->problem;
  if (given.export_folder)
    return tf_fold_files_write(problem, given.folds, given.export_folder, &measuring, error);

  g_autoptr(TfQuality) quality = measure(loaded, &measuring, error);
  if (!quality)
    return FALSE;
  tf_command_warn_of_release(quality->time);
  if (given.json) {
    g_autoptr(JsonBuilder) builder = json_builder_new();

    json_builder_begin_object(builder);
    tf_quality_add_json(builder, quality, problem, TRUE);
    json_builder_end_object(builder);
    tf_command_print_json(builder);
  } else {
    g_autofree char *question = tf_question_describe(problem);

    if (problem->question != TF_QUESTION_ASSOCIATIONS)
      g_print("%s\n\n", question);
    tf_quality_print_measures(quality, problem);
    tf_quality_print(quality, problem);
  }
  return !given.terms || tf_quality_write_terms(quality, problem, given.terms, error);
}

const TfCommand tf_evaluate_command = {
    .name = "evaluate",
    .usage = N_("STUDY"),
    .summary = N_("Measure how well hidden or later parts of the target are predicted"),
    .n_arguments = 1,
    .options = options,
    .run = evaluate,
};
