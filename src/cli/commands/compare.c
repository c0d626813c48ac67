/* The commands ranks, inits, sources and methods, which compare settings of a study. */

#include "config.h"

#include "base/error.h"
#include "cli/command.h"
#include "cli/output/chart-files.h"
#include "cli/output/comparison-report.h"
#include "cli/output/staging.h"
#include "study/document/study-file.h"

#include <glib/gi18n.h>

#define LOAD_SHARE 0.02
#define MOST_MEMBERS 100
#define MOST_POINTS 100

static struct {
  int repeats;
  int members;
  gboolean apply;
  gboolean json;
  char **types;
  char **ranges;
  int points;
  char *constraint;
  char *charts;
  char **chart_formats;
} given;

/* clang-format off */
#define SHARED_OPTIONS \
    {"repeats", 0, 0, G_OPTION_ARG_INT, &given.repeats, \
     N_("Fit each setting N times, with other pairs hidden (default: 5)"), N_("N")}, \
    {"members", 0, 0, G_OPTION_ARG_INT, &given.members, \
     N_("Use N members in each fit (default: 2)"), N_("N")}, \
    {"apply", 0, 0, G_OPTION_ARG_NONE, &given.apply, \
     N_("Save the suggested setting, if there is one, in the study"), NULL}, \
    {"charts", 0, 0, G_OPTION_ARG_FILENAME, &given.charts, \
     N_("Write the charts of the comparison into this folder"), N_("DIR")}, \
    {"chart-format", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.chart_formats, \
     N_("Write the charts as svg (default), pdf, png or tsv; may be repeated"), N_("FORMAT")}, \
    {"json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_("Print JSON"), NULL}, \
    G_OPTION_ENTRY_NULL
/* clang-format on */

static const GOptionEntry rank_options[] = {
    {"type", 't', 0, G_OPTION_ARG_STRING_ARRAY, &given.types,
     N_("Sweep this type’s rank; twice for a grid (default: search all types by bisection)"),
     N_("NAME")},
    {"range", 'r', 0, G_OPTION_ARG_STRING_ARRAY, &given.ranges,
     N_("The ranks to try, once for each --type (default: 2 to twice the present rank)"),
     N_("LOW:HIGH")},
    {"points", 0, 0, G_OPTION_ARG_INT, &given.points,
     N_("Try N ranks of each type (default: 8, or 4 in a grid)"), N_("N")},
    SHARED_OPTIONS,
};

static const GOptionEntry shared_options[] = {SHARED_OPTIONS};

static const GOptionEntry source_options[] = {
    {"constraint", 0, 0, G_OPTION_ARG_STRING, &given.constraint,
     N_("Instead, keep a growing share of this constraint’s links"), N_("NAME")},
    SHARED_OPTIONS,
};

static guint
count_words(char **words)
{
  return words ? g_strv_length(words) : 0;
}

static gboolean
check_options(GError **error)
{
  if (count_words(given.types) > 2)
    return tf_command_set_error(error, _("--type can be given at most twice."));
  if (count_words(given.ranges) > count_words(given.types) || (given.points && !given.types))
    return tf_command_set_error(error, _("--range and --points go with a --type."));
  if ((given.charts && !*given.charts) || (given.chart_formats && !given.charts))
    return tf_command_set_error(error,
                                _("--charts must name the folder to write the charts into."));
  for (char **format = given.chart_formats; format && *format; format++)
    if (!tf_command_check_choice("--chart-format", *format, tf_chart_format_choices, error))
      return FALSE;
  return tf_command_check_number("--repeats", given.repeats, 2, TF_MOST_REPEATS, error) &&
         tf_command_check_number("--members", given.members, 1, MOST_MEMBERS, error) &&
         tf_command_check_number("--points", given.points, 2, MOST_POINTS, error);
}

static gboolean
parse_range(const char *text, TfRankRange *range, GError **error)
{
  g_auto(GStrv) ends = g_strsplit(text, ":", 2);
  guint64 lowest, highest;

  if (g_strv_length(ends) != 2 ||
      !g_ascii_string_to_unsigned(ends[0], 10, 1, G_MAXINT - 1, &lowest, NULL) ||
      !g_ascii_string_to_unsigned(ends[1], 10, lowest + 1, G_MAXINT, &highest, NULL))
    return tf_command_set_error(error, _("--range takes two rising ranks, such as 5:80."));
  range->lowest = (guint)lowest;
  range->highest = (guint)highest;
  return TRUE;
}

static gboolean
complete_request(TfComparisonRequest *request, const TfProblem *problem, GError **error)
{
  request->repeats = given.repeats ? (guint)given.repeats : request->repeats;
  request->members = given.members ? (guint)given.members : request->members;
  for (guint i = 0; i < count_words(given.types); i++) {
    guint type = tf_problem_find_type(problem, given.types[i]);
    TfRankRange *range = &request->ranges[i];

    if (type == TF_NONE)
      return tf_fail(error, TF_ERROR_REQUEST, _("The study has no type “%s” that takes part."),
                     given.types[i]);
    *range = tf_rank_range_make(problem, request->kind, type);
    range->count = given.points ? (guint)given.points : range->count;
    if (i < count_words(given.ranges) && !parse_range(given.ranges[i], range, error))
      return FALSE;
  }
  if (given.constraint) {
    request->constraint = tf_problem_find_source(problem, given.constraint);
    if (request->constraint == TF_NONE)
      return tf_fail(error, TF_ERROR_REQUEST,
                     _("The study has no constraint “%s” that takes part."), given.constraint);
  }
  return TRUE;
}

/* Reads the file again, because the user may have edited it during a long comparison. */
static gboolean
apply(const TfComparison *comparison, GError **error)
{
  const char *path = tf_command_get_study_path();
  g_autoptr(TfStudy) study = tf_study_load(path, error);

  if (!study)
    return FALSE;

  g_autoptr(TfStudy) edited = tf_comparison_apply(comparison, comparison->suggestion, study);
  return !edited || tf_study_save(edited, path, error);
}

static gboolean
write_charts(const TfComparison *comparison, const TfProgress *progress, GError **error)
{
  static const char *const usual[] = {"svg", NULL};
  const char *const *formats =
      given.chart_formats ? (const char *const *)given.chart_formats : usual;

  return tf_chart_files_write(comparison, formats, given.charts, progress, error);
}

/* After an interruption, what had finished is still printed. */
static gboolean
compare(TfComparisonKind kind, const char *path, const TfProgress *progress, GError **error)
{
  TfProgress loading = tf_progress_slice(progress, 0, LOAD_SHARE);
  TfProgress comparing = tf_progress_slice(progress, LOAD_SHARE, 1);

  if (!check_options(error))
    return FALSE;
  g_autoptr(TfLoadedStudy) loaded = tf_command_open_study(path, &loading, error);
  if (!loaded)
    return FALSE;
  TfComparisonRequest request = tf_comparison_request_make(loaded->problem, kind);
  if (!complete_request(&request, loaded->problem, error) ||
      (given.charts && !tf_staging_make_folder(given.charts, error)))
    return FALSE;

  g_autoptr(TfComparison) comparison =
      tf_comparison_run(loaded->problem, &request, NULL, NULL, &comparing, error);
  if (!comparison)
    return FALSE;
  if (given.json)
    tf_comparison_print_json(comparison);
  else
    tf_comparison_print(comparison);
  if (!tf_progress_check(progress, error))
    return FALSE;
  if (given.apply && comparison->suggestion != TF_NONE && !apply(comparison, error))
    return FALSE;
  return !given.charts || write_charts(comparison, progress, error);
}

static gboolean
compare_ranks(char **arguments, const TfProgress *progress, GError **error)
{
  static const TfComparisonKind by_types[] = {TF_COMPARE_RANK_SEARCH, TF_COMPARE_RANK_SWEEP,
                                              TF_COMPARE_RANK_GRID};

  return compare(by_types[MIN(count_words(given.types), 2)], arguments[0], progress, error);
}

static gboolean
compare_inits(char **arguments, const TfProgress *progress, GError **error)
{
  return compare(TF_COMPARE_INITS, arguments[0], progress, error);
}

static gboolean
compare_sources(char **arguments, const TfProgress *progress, GError **error)
{
  return compare(given.constraint ? TF_COMPARE_CONSTRAINT : TF_COMPARE_SOURCES, arguments[0],
                 progress, error);
}

static gboolean
compare_methods(char **arguments, const TfProgress *progress, GError **error)
{
  return compare(TF_COMPARE_METHODS, arguments[0], progress, error);
}

const TfCommand tf_ranks_command = {
    .name = "ranks",
    .usage = N_("STUDY"),
    .summary = N_("Find the ranks that predict best"),
    .n_arguments = 1,
    .options = rank_options,
    .run = compare_ranks,
};

const TfCommand tf_inits_command = {
    .name = "inits",
    .usage = N_("STUDY"),
    .summary = N_("Compare the five ways to start a fit"),
    .n_arguments = 1,
    .options = shared_options,
    .run = compare_inits,
};

const TfCommand tf_sources_command = {
    .name = "sources",
    .usage = N_("STUDY"),
    .summary = N_("Measure what each source brings to the predictions"),
    .n_arguments = 1,
    .options = source_options,
    .run = compare_sources,
};

const TfCommand tf_methods_command = {
    .name = "methods",
    .usage = N_("STUDY"),
    .summary = N_("Compare the recommended method with the classic one and a baseline"),
    .n_arguments = 1,
    .options = shared_options,
    .run = compare_methods,
};
