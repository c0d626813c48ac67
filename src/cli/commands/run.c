/* The command run, which fits a study and writes its results into a folder. */

#include "config.h"

#include "base/error.h"
#include "base/inputs.h"
#include "cli/command.h"
#include "cli/output/quality-report.h"
#include "cli/output/run-files.h"
#include "cli/output/score-files.h"
#include "cli/output/staging.h"
#include "evaluate/time-estimate.h"
#include "predict/export/export.h"
#include "study/question.h"

#include <glib/gi18n.h>

#define DEFAULT_TOP 10000

enum {
  LOAD,
  FIT,
  CHECK,
  CANDIDATES,
  FACTORS,
  REPORT,
  N_STAGES,
};

/* The files that one run writes and another may not. */
static const char *const varying_files[] = {
    "candidates.*", "edges.tsv",     "scores.npy",  "rows.txt",
    "columns.txt",  "factors/*.tsv", "report.html", "completed.tsv",
};

/* What there is to write. */
typedef struct {
  const TfLoadedStudy *loaded;
  TfRun *run; /* NULL until the study has been run */
  const char *study_path;
  TfCandidateFilter filter;
  double check_seconds;
  const TfProgress *stages;
} RunOutput;

static struct {
  char *out;
  gboolean scores;
  gboolean report;
  gboolean no_check;
  int top;
  int per_column;
  gboolean lowest;
  char *row;
  char *column;
  char *search;
  char *pairs;
  char *rule;
  int min_votes;
  gboolean majority;
  double min_percentile;
  gboolean unannotated;
  gboolean new_columns;
  gboolean little_studied;
  char *filtered_out;
  char *negated;
  gboolean collapse;
  gboolean starred;
  char **formats;
  gboolean evidence;
  gboolean names;
} given = {.top = -1};

static const GOptionEntry options[] = {
    {"out", 'o', 0, G_OPTION_ARG_FILENAME, &given.out, N_("The folder to write into"), N_("DIR")},
    {"scores", 0, 0, G_OPTION_ARG_NONE, &given.scores,
     N_("Also write every score, as scores.npy with rows.txt and columns.txt"), NULL},
    {"report", 0, 0, G_OPTION_ARG_NONE, &given.report,
     N_("Also write a report of the run for a web browser, as report.html"), NULL},
    {"no-check", 0, 0, G_OPTION_ARG_NONE, &given.no_check,
     N_("Skip the checks, and so the expected hit rates"), NULL},
    {"top", 0, 0, G_OPTION_ARG_INT, &given.top,
     N_("Write the best N candidates (default: 10000, or all of a list; 0 for all that are kept)"),
     N_("N")},
    {"per-column", 0, 0, G_OPTION_ARG_INT, &given.per_column,
     N_("Write the best N of each column of the target, such as each term"), N_("N")},
    {"lowest", 0, 0, G_OPTION_ARG_NONE, &given.lowest,
     N_("Of predicted measurements, take the lowest as the best"), NULL},
    {"row", 0, 0, G_OPTION_ARG_STRING, &given.row,
     N_("The complete list for one row of the target, such as a gene"), N_("ID")},
    {"column", 0, 0, G_OPTION_ARG_STRING, &given.column,
     N_("The complete list for one column of the target, such as a term"), N_("ID")},
    {"search", 0, 0, G_OPTION_ARG_STRING, &given.search,
     N_("Only pairs whose IDs and names hold all these words"), N_("WORDS")},
    {"pairs", 0, 0, G_OPTION_ARG_STRING, &given.pairs, N_("Which pairs to write (default: new)"),
     "new|known|implied|all"},
    {"rule", 0, 0, G_OPTION_ARG_STRING, &given.rule,
     N_("The mean that a pair must beat to get a vote (default: row)"), "row|column|both"},
    {"min-votes", 0, 0, G_OPTION_ARG_INT, &given.min_votes, N_("Only pairs with at least N votes"),
     N_("N")},
    {"majority", 0, 0, G_OPTION_ARG_NONE, &given.majority,
     N_("Only pairs for which more than half of the members vote"), NULL},
    {"min-percentile", 0, 0, G_OPTION_ARG_DOUBLE, &given.min_percentile,
     N_("Only pairs at this percentile or above"), "0…100"},
    {"unannotated", 0, 0, G_OPTION_ARG_NONE, &given.unannotated,
     N_("Only rows of the target that have no known or implied pair"), NULL},
    {"new-columns", 0, 0, G_OPTION_ARG_NONE, &given.new_columns,
     N_("Only columns of the target that have no known or implied pair"), NULL},
    {"little-studied", 0, 0, G_OPTION_ARG_NONE, &given.little_studied,
     N_("Only the half of the target’s rows on which the other sources have least"), NULL},
    {"filtered-out", 0, 0, G_OPTION_ARG_STRING, &given.filtered_out,
     N_("Pairs that are in the file, but left out by a filter (default: show)"), "show|hide|only"},
    {"negated", 0, 0, G_OPTION_ARG_STRING, &given.negated,
     N_("Pairs that the file marks NOT (default: show)"), "show|hide|only"},
    {"collapse", 0, 0, G_OPTION_ARG_NONE, &given.collapse,
     N_("Leave out a candidate if one with a more specific term scores about as well"), NULL},
    {"starred", 0, 0, G_OPTION_ARG_NONE, &given.starred, N_("Only the study’s shortlist"), NULL},
    {"format", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.formats,
     N_("Also write the candidates as xlsx, csv, list, gmt, rnk or cytoscape, or measurements as a "
        "completed matrix; may be repeated"),
     N_("FORMAT")},
    {"evidence", 0, 0, G_OPTION_ARG_NONE, &given.evidence,
     N_("Add the evidence for each candidate; best with a small --top"), NULL},
    {"names", 0, 0, G_OPTION_ARG_NONE, &given.names,
     N_("Use display names instead of IDs in list, gmt, rnk and matrix"), NULL},
    G_OPTION_ENTRY_NULL,
};

static gboolean
check_options(GError **error)
{
  if (!given.out || !*given.out)
    return tf_command_set_error(error, _("--out must name the folder to write into."));
  if (given.top < -1 || given.per_column < 0 || given.min_votes < 0)
    return tf_command_set_error(error,
                                _("--top, --per-column and --min-votes cannot be negative."));
  if (!(given.min_percentile >= 0 && given.min_percentile <= 100))
    return tf_command_set_error(error, _("--min-percentile takes a number from 0 to 100."));
  for (char **format = given.formats; format && *format; format++)
    if (!tf_command_check_choice("--format", *format, tf_export_choices, error))
      return FALSE;
  return tf_command_check_choice("--pairs", given.pairs, tf_show_choices, error) &&
         tf_command_check_choice("--filtered-out", given.filtered_out, tf_flagged_choices, error) &&
         tf_command_check_choice("--negated", given.negated, tf_flagged_choices, error) &&
         tf_command_check_choice("--rule", given.rule, tf_rule_choices, error);
}

static gboolean
find_object(const TfProblemType *type, const char *id, guint *index, GError **error)
{
  *index = id ? tf_ids_find(type->ids, id) : TF_NONE;
  if (id && *index == TF_NONE)
    return tf_fail(error, TF_ERROR_REQUEST, _("The type “%s” has no object with the ID “%s”."),
                   type->name, id);
  return TRUE;
}

/* Fails if an option makes no sense for the question, since it would leave no candidate. The
 * options on votes only warn, because release 1 took them for any target. */
static gboolean
check_question(const TfProblem *problem, GError **error)
{
  const char *target = tf_problem_get_target(problem)->name;
  gboolean wants_matrix = given.formats && g_strv_contains((const char *const *)given.formats,
                                                           tf_export_choices[TF_EXPORT_MATRIX].key);

  if ((given.lowest || wants_matrix) && problem->question != TF_QUESTION_MEASUREMENTS)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("%s is for a target of measurements, which “%s” is not."),
                   given.lowest ? "--lowest" : "--format matrix", target);
  if ((given.min_votes > 0 || given.majority || given.min_percentile > 0) &&
      !tf_question_has_votes(problem->question)) {
    g_printerr(
        _("Warning: --min-votes, --majority and --min-percentile do nothing, since interactions "
          "and measurements have no votes and no percentiles.\n"));
    given.min_votes = 0;
    given.majority = FALSE;
    given.min_percentile = 0;
  }
  if (given.new_columns && (problem->question == TF_QUESTION_INTERACTIONS ||
                            tf_problem_get_target(problem)->is_symmetric))
    return tf_fail(
        error, TF_ERROR_REQUEST,
        _("--new-columns does not apply to “%s”, where --unannotated covers both ends of a pair."),
        target);
  return TRUE;
}

/* Fails before the fit if an option needs what the study lacks. */
static gboolean
check_study(const TfProblem *problem, GError **error)
{
  g_autoptr(TfTargetContext) context = given.little_studied ? tf_target_context_new(problem) : NULL;

  if (context && !context->is_little_studied)
    return tf_fail(error, TF_ERROR_REQUEST,
                   _("--little-studied needs a source besides the target that has more on some "
                     "objects of the type “%s” than on others."),
                   problem->types[tf_problem_get_target(problem)->rows].name);
  if (given.collapse && !problem->annotations.direct)
    g_printerr(_("Warning: --collapse does nothing, since no ontology orders the target.\n"));
  return check_question(problem, error);
}

static TfFlagged
parse_flagged(const char *key)
{
  return key ? (TfFlagged)tf_choice_find(tf_flagged_choices, key) : TF_FLAGGED_SHOW;
}

static gboolean
make_filter(const TfProblem *problem, TfCandidateFilter *filter, GError **error)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  TfShow usual = given.starred ? TF_SHOW_ALL : TF_SHOW_NEW;

  *filter = (TfCandidateFilter){
      .search = given.search,
      .show = given.pairs ? (TfShow)tf_choice_find(tf_show_choices, given.pairs) : usual,
      .rule = given.rule ? (TfRule)tf_choice_find(tf_rule_choices, given.rule) : TF_RULE_ROW,
      .min_votes = given.min_votes,
      .min_percentile = given.min_percentile,
      .only_unannotated = given.unannotated,
      .only_new_columns = given.new_columns,
      .ascending = given.lowest,
      .only_starred = given.starred,
      .only_little_studied = given.little_studied,
      .filtered_out = parse_flagged(given.filtered_out),
      .negated = parse_flagged(given.negated),
      .collapse = given.collapse,
  };
  return find_object(&problem->types[target->rows], given.row, &filter->row, error) &&
         find_object(&problem->types[target->columns], given.column, &filter->column, error);
}

static char *
build_format_path(const char *folder, TfExportFormat format)
{
  const char *stem = format == TF_EXPORT_EDGES    ? "edges"
                     : format == TF_EXPORT_MATRIX ? "completed"
                                                  : "candidates";
  g_autofree char *name = g_strjoin(".", stem, tf_export_get_suffix(format), NULL);

  return g_build_filename(folder, name, NULL);
}

static gboolean
check_format(TfExportFormat format, GError **error)
{
  g_autofree char *path = build_format_path(given.out, format);

  return tf_inputs_check_output(path, TF_FILE_DATA, error);
}

/* Any output that would replace an input is refused in the end. The likely ones fail before the
 * fit. */
static gboolean
check_outputs(GError **error)
{
  for (char **format = given.formats; format && *format; format++)
    if (!check_format(tf_choice_find(tf_export_choices, *format), error))
      return FALSE;
  return check_format(TF_EXPORT_TSV, error) && tf_staging_make_folder(given.out, error);
}

static gboolean
write_format(const TfCandidateView *view, TfExportFormat format, const char *folder,
             const TfProgress *progress, GError **error)
{
  TfExportOptions export = {format, given.evidence && tf_export_is_table(format), given.names};
  g_autofree char *path = build_format_path(folder, format);

  return tf_export(view, &export, path, progress, error);
}

static gboolean
write_candidates(TfResults *results, TfCandidateFilter filter, const char *folder,
                 const TfProgress *progress, GError **error)
{
  gboolean is_whole = given.per_column || given.row || given.column ||
                      results->candidates->question == TF_QUESTION_LIST;

  if (given.majority)
    filter.min_votes = MAX(filter.min_votes, tf_candidates_get_majority(results->candidates));

  g_autoptr(TfCandidateView) all =
      tf_candidate_view_new(results, results->study, &filter, progress, error);
  if (!all)
    return FALSE;

  int top = given.top >= 0 ? given.top : is_whole ? 0 : DEFAULT_TOP;
  g_autoptr(TfCandidateView) view = tf_candidate_view_limit(all, given.per_column, top);
  for (char **format = given.formats; format && *format; format++)
    if (!write_format(view, tf_choice_find(tf_export_choices, *format), folder, progress, error))
      return FALSE;
  return write_format(view, TF_EXPORT_TSV, folder, progress, error);
}

static void
announce_duration(const TfProblem *problem)
{
  g_autoptr(TfPlan) plan = tf_plan_new(problem);
  g_autofree char *duration = tf_run_describe_duration(problem, plan);

  if (duration)
    g_printerr("%s\n", duration);
}

/* Fits and checks the study. All scores go into `scores_folder`, unless that is NULL. */
static gboolean
make_run(RunOutput *output, const char *scores_folder, GError **error)
{
  const TfLoadedStudy *loaded = output->loaded;
  const TfProgress *stages = output->stages;
  g_autoptr(TfRun) run = scores_folder
                             ? tf_run_new_writing_scores(loaded, scores_folder, &stages[FIT], error)
                             : tf_run_new(loaded, NULL, NULL, &stages[FIT], error);
  g_autoptr(GTimer) timer = g_timer_new();
  g_autoptr(TfQuality) quality = NULL;

  if (!run || (!given.no_check &&
               !tf_command_check_quality(run->model, loaded, &quality, &stages[CHECK], error)))
    return FALSE;
  output->run = quality ? tf_run_with_quality(run, quality) : tf_run_ref(run);
  output->check_seconds = g_timer_elapsed(timer, NULL);
  return TRUE;
}

static gboolean
write_files(const char *folder, gpointer data, GError **error)
{
  RunOutput *output = data;

  if (given.scores && !make_run(output, folder, error))
    return FALSE;

  TfRun *run = output->run;
  const TfProgress *stages = output->stages;
  g_autoptr(TfResults) results = tf_run_make_results(run);

  if (!write_candidates(results, output->filter, folder, &stages[CANDIDATES], error) ||
      !tf_run_write_convergence(run, folder, error) ||
      !tf_run_write_factors(run, folder, &stages[FACTORS], error) ||
      (given.report &&
       !tf_run_write_report(run, output->study_path, folder, &stages[REPORT], error)) ||
      !tf_run_write_summary(run, results, output->check_seconds, folder, error))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS(varying_files); i++)
    tf_staging_warn_of_leftovers(folder, given.out, varying_files[i]);
  return TRUE;
}

/* The verdict stays the first line, where scripts look for it. */
static void
print_verdict(const TfRun *run)
{
  g_autofree char *folder = g_filename_display_name(given.out);
  g_autofree char *question = tf_question_describe(run->model->problem);

  if (run->quality)
    tf_quality_print(run->quality, run->model->problem);
  g_print("%s\n", question);
  g_print(_("The results are in “%s”.\n"), folder);
}

static gboolean
run_study(char **arguments, const TfProgress *progress, GError **error)
{
  static const double starts[N_STAGES + 1] = {0, 0.05, 0.72, 0.95, 0.96, 0.98, 1};
  TfProgress stages[N_STAGES];
  TfCandidateFilter filter;

  for (guint i = 0; i < N_STAGES; i++)
    stages[i] = tf_progress_slice(progress, starts[i], starts[i + 1]);
  if (!check_options(error))
    return FALSE;

  g_autoptr(TfLoadedStudy) loaded = tf_command_open_study(arguments[0], &stages[LOAD], error);
  if (!loaded || !check_study(loaded->problem, error) ||
      !make_filter(loaded->problem, &filter, error) || !check_outputs(error))
    return FALSE;
  announce_duration(loaded->problem);

  /* The scores are written as they are computed, so with them the run is part of the writing. */
  RunOutput output = {loaded, NULL, arguments[0], filter, 0, stages};
  gboolean is_written = (given.scores || make_run(&output, NULL, error)) &&
                        tf_staging_write(given.out, write_files, &output, error);
  if (is_written)
    print_verdict(output.run);
  g_clear_pointer(&output.run, tf_run_unref);
  return is_written;
}

const TfCommand tf_run_command = {
    .name = "run",
    .usage = N_("STUDY --out DIR"),
    .summary = N_("Fit a study and write its ranked candidates"),
    .n_arguments = 1,
    .options = options,
    .run = run_study,
};
