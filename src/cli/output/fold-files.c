#include "cli/output/fold-files.h"

#include "base/atomic-file.h"
#include "base/json.h"
#include "base/text.h"
#include "cli/output/staging.h"
#include "evaluate/value-holdout.h"

static gboolean
write_matrix(const TfSparse *matrix, const char *folder, const char *name,
             const TfProgress *progress, GError **error)
{
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_autoptr(TfAtomicFile) output = tf_atomic_file_open(path, error);
  char line[128];

  if (!output)
    return FALSE;
  tf_atomic_file_write_text(output, "%%MatrixMarket matrix coordinate real general\n");
  g_snprintf(line, sizeof line, "%u %u %" G_GSIZE_FORMAT "\n", matrix->rows, matrix->columns,
             tf_sparse_count(matrix));
  tf_atomic_file_write_text(output, line);
  for (guint r = 0; r < matrix->rows; r++) {
    if (!tf_progress_check(progress, error))
      return FALSE;
    for (gsize e = matrix->starts[r]; e < matrix->starts[r + 1]; e++) {
      double value = matrix->values[e] == TF_MEASURED_ZERO ? 0 : matrix->values[e];

      g_snprintf(line, sizeof line, "%u %u %s\n", r + 1, matrix->indices[e] + 1,
                 tf_text_number(value, TF_ALL_DIGITS).text);
      tf_atomic_file_write_text(output, line);
    }
  }
  return tf_atomic_file_commit(output, error);
}

static void
add_types(JsonBuilder *builder, const TfProblem *problem)
{
  tf_json_begin_object(builder, "types");
  for (const TfProblemType *type = problem->types; type < problem->types + problem->n_types; type++)
    tf_json_add_ids(builder, type->name, type->ids, G_MAXUINT);
  json_builder_end_object(builder);
}

static gboolean
write_sources(JsonBuilder *builder, const TfProblem *problem, const char *folder,
              const TfProgress *progress, GError **error)
{
  tf_json_begin_array(builder, "sources");
  for (guint s = 0; s < problem->n_sources; s++) {
    const TfProblemSource *source = &problem->sources[s];
    g_autofree char *name = g_strdup_printf("source-%u.mtx", s + 1);

    json_builder_begin_object(builder);
    tf_json_add_text(builder, "name", source->name);
    tf_json_add_text(builder, "rows", problem->types[source->rows].name);
    tf_json_add_text(builder, "columns", problem->types[source->columns].name);
    if (source->is_constraint)
      tf_json_add_text(builder, "meaning", tf_meaning_choices[source->meaning].key);
    if (source->is_symmetric)
      tf_json_add_flag(builder, "symmetric", TRUE);
    tf_json_add_text(builder, "file", name);
    json_builder_end_object(builder);
    if (!write_matrix(source->values, folder, name, progress, error))
      return FALSE;
  }
  json_builder_end_array(builder);
  return TRUE;
}

static char *
name_fold(TfHoldoutKind kind, guint fold, const char *ending)
{
  return g_strdup_printf("%s-%u%s.mtx", tf_holdout_kind_choices[kind].key, fold + 1, ending);
}

/* What a fit may see is not always the target less the hidden pairs, so it is written too. */
static gboolean
write_fold(JsonBuilder *builder, const TfHoldout *holdout, TfHoldoutKind kind, guint fold,
           const char *folder, const TfProgress *progress, GError **error)
{
  const TfSparse *training = tf_problem_get_target(holdout->problem)->values;
  g_autoptr(TfSparse) known = tf_problem_close_target(holdout->problem);
  g_autofree char *hidden_name = name_fold(kind, fold, "");
  g_autofree char *training_name = name_fold(kind, fold, "-training");
  g_autofree char *known_name = name_fold(kind, fold, "-known");

  json_builder_begin_object(builder);
  tf_json_add_text(builder, "hidden", hidden_name);
  tf_json_add_text(builder, "training", training_name);
  tf_json_add_text(builder, "known", known_name);
  tf_json_begin_array(builder, "skipped_columns");
  for (guint c = 0; holdout->is_column_judged && c < known->columns; c++)
    if (!holdout->is_column_judged[c])
      json_builder_add_int_value(builder, c + 1);
  json_builder_end_array(builder);
  json_builder_end_object(builder);
  return write_matrix(holdout->hidden[kind], folder, hidden_name, progress, error) &&
         write_matrix(training, folder, training_name, progress, error) &&
         write_matrix(known, folder, known_name, progress, error);
}

static gboolean
has_measurements(const TfProblem *problem)
{
  return problem->question == TF_QUESTION_MEASUREMENTS;
}

/* A kind that the check leaves out has no folds. */
static guint
count_folds(const TfProblem *problem, TfHoldoutKind kind, guint folds)
{
  gboolean applies = has_measurements(problem) ? tf_value_holdout_is_due(problem, kind)
                                               : tf_holdout_kind_applies(problem, kind);

  return applies ? folds : 0;
}

static gboolean
write_folds(JsonBuilder *builder, const TfProblem *problem, TfHoldoutKind kind, guint folds,
            const char *folder, const TfProgress *progress, GError **error)
{
  g_autofree char *key = g_strconcat(tf_holdout_kind_choices[kind].key, "_folds", NULL);

  tf_json_begin_array(builder, tf_holdout_kind_choices[kind].key);
  for (guint fold = 0; fold < folds; fold++) {
    g_autofree char *name = name_fold(kind, fold, "");

    json_builder_add_string_value(builder, name);
  }
  json_builder_end_array(builder);

  tf_json_begin_array(builder, key);
  for (guint fold = 0; fold < folds; fold++) {
    g_autoptr(TfHoldout) holdout =
        (has_measurements(problem) ? tf_value_holdout_new : tf_holdout_new)(problem, kind, fold,
                                                                            folds);

    if (!write_fold(builder, holdout, kind, fold, folder, progress, error))
      return FALSE;
  }
  json_builder_end_array(builder);
  return TRUE;
}

typedef struct {
  const TfProblem *problem;
  guint folds;
  const TfProgress *progress;
} Request;

static gboolean
write_files(const char *folder, gpointer data, GError **error)
{
  const Request *request = data;
  const TfProblem *problem = request->problem;
  g_autoptr(JsonBuilder) builder = json_builder_new();
  g_autofree char *path = g_build_filename(folder, "folds.json", NULL);

  json_builder_begin_object(builder);
  tf_json_add_text(builder, "target", tf_problem_get_target(problem)->name);
  tf_json_add_text(builder, "question", tf_question_choices[problem->question].key);
  if (!write_sources(builder, problem, folder, request->progress, error))
    return FALSE;
  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++) {
    guint folds = count_folds(problem, kind, request->folds);

    if ((folds > 0 || kind < TF_N_MIXED_KINDS) &&
        !write_folds(builder, problem, kind, folds, folder, request->progress, error))
      return FALSE;
  }
  add_types(builder, problem);
  return tf_json_save(json_builder_end_object(builder), path, error);
}

gboolean
tf_fold_files_write(const TfProblem *problem, guint folds, const char *folder,
                    const TfProgress *progress, GError **error)
{
  return tf_staging_write(folder, write_files, &(Request){problem, folds, progress}, error);
}
