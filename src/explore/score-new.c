#include "config.h"

#include "explore/score-new.h"

#include "base/argsort.h"
#include "base/error.h"
#include "base/inflect.h"
#include "base/text.h"
#include "evaluate/holdout.h"
#include "fit/score.h"
#include "matrix/reshape.h"
#include "predict/hit-rate-text.h"
#include "study/read-new-objects.h"

#include <glib/gi18n.h>

#define BLOCK 512U
#define MOST_LINES 5000000
#define SCORE_VALUE 3 /* its place in a line */

static void
free_file(gpointer file)
{
  if (file)
    tf_new_object_table_free(file);
}

/* Returns the sorted IDs that have a value in some file. `named` receives how many IDs the files
 * have in all. */
static TfIds *
collect_ids(const GPtrArray *files, guint *named)
{
  g_autoptr(TfIds) all = tf_ids_new();
  g_autoptr(TfIds) described = tf_ids_new();

  for (guint f = 0; f < files->len; f++) {
    const TfNewObjectTable *file = files->pdata[f];

    for (guint i = 0; file && i < tf_ids_count(file->ids); i++) {
      tf_ids_add(all, tf_ids_get(file->ids, i));
      if (tf_sparse_count_in_row(file->values, i) > 0)
        tf_ids_add(described, tf_ids_get(file->ids, i));
    }
  }
  *named = tf_ids_count(all);
  return tf_ids_sorted(described);
}

/* Returns the file's values with a row for each of `ids`. The values can be copied as they lie,
 * since both lists of IDs are in byte order and the rows that are left out are empty. */
static TfSparse *
align_rows(const TfNewObjectTable *file, const TfIds *ids)
{
  const TfSparse *from = file->values;
  TfSparse *to = tf_sparse_new(tf_ids_count(ids), from->columns, tf_sparse_count(from) + 1);

  for (guint i = 0; i < to->rows; i++) {
    guint row = tf_ids_find(file->ids, tf_ids_get(ids, i));

    to->starts[i + 1] = row == TF_NONE ? to->starts[i] : from->starts[row + 1];
  }
  for (gsize at = 0; at < tf_sparse_count(from); at++) {
    to->indices[at] = from->indices[at];
    to->values[at] = from->values[at];
  }
  return to;
}

static void
adopt_labels(TfProblemType *type, const TfNewObjectTable *file)
{
  for (guint i = 0; file->labels && i < file->labels->len; i++) {
    guint object = tf_ids_find(type->ids, tf_ids_get(file->ids, i));

    if (object == TF_NONE || !file->labels->pdata[i])
      continue;
    if (!type->labels) {
      type->labels = g_ptr_array_new_with_free_func(g_free);
      g_ptr_array_set_size(type->labels, (int)tf_ids_count(type->ids));
    }
    if (!type->labels->pdata[object])
      type->labels->pdata[object] = g_strdup(file->labels->pdata[i]);
  }
}

static void
add_notes(TfNewObjects *new_objects, const TfProblemType *fitted, guint named)
{
  guint count = tf_ids_count(new_objects->type.ids);
  guint known = tf_ids_count_shared(new_objects->type.ids, fitted->ids);

  if (named > count)
    g_ptr_array_add(new_objects->notes,
                    g_strdup_printf(ngettext("%s ID has no value that the fit can use, and is left "
                                             "out.",
                                             "%s IDs have no value that the fit can use, and are "
                                             "left out.",
                                             named - count),
                                    tf_text_count(named - count).text));
  if (known > 0)
    g_ptr_array_add(new_objects->notes,
                    g_strdup_printf(ngettext("%s ID was in the fit already. Here it is scored from "
                                             "these files alone.",
                                             "%s IDs were in the fit already. Here they are scored "
                                             "from these files alone.",
                                             known),
                                    tf_text_count(known).text));
}

TfNewObjects *
tf_new_objects_read(const TfStudy *study, const TfScaledProblem *scaled_problem,
                    const char *const *paths, const TfProgress *progress, GError **error)
{
  const TfProblem *problem = scaled_problem->problem;
  const TfProblemType *fitted = &problem->types[scaled_problem->target->near];
  g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(free_file);
  g_autoptr(TfNewObjects) new_objects = g_new0(TfNewObjects, 1);
  guint named;

  new_objects->type.name = g_strdup(fitted->name);
  new_objects->n_sources = problem->n_sources;
  new_objects->side_matrices = g_new0(TfSparse *, problem->n_sources);
  new_objects->notes = g_ptr_array_new_with_free_func(g_free);
  for (guint f = 0; f < scaled_problem->n_side_sources; f++) {
    g_ptr_array_add(files, paths[f]
                               ? tf_new_object_table_read(
                                     study, problem,
                                     tf_scaled_problem_get_side_source(scaled_problem, f)->source,
                                     scaled_problem->target->near, paths[f], progress, error)
                               : NULL);
    if (paths[f] && !files->pdata[f])
      return NULL;
  }
  new_objects->type.ids = collect_ids(files, &named);
  if (tf_ids_count(new_objects->type.ids) == 0) {
    g_autofree char *noun = tf_inflect(fitted->name, TF_MANY);

    tf_fail(error, TF_ERROR_EMPTY, _("These files describe no new %s."), noun);
    return NULL;
  }
  for (guint f = 0; f < scaled_problem->n_side_sources; f++) {
    const TfNewObjectTable *file = files->pdata[f];
    guint source = tf_scaled_problem_get_side_source(scaled_problem, f)->source;

    if (!file)
      continue;
    new_objects->side_matrices[source] = align_rows(file, new_objects->type.ids);
    adopt_labels(&new_objects->type, file);
    for (guint n = 0; n < file->notes->len; n++)
      g_ptr_array_add(new_objects->notes,
                      g_strjoin(": ", problem->sources[source].name, file->notes->pdata[n], NULL));
  }
  add_notes(new_objects, fitted, named);
  return g_steal_pointer(&new_objects);
}

void
tf_new_objects_free(TfNewObjects *new_objects)
{
  for (guint s = 0; s < new_objects->n_sources; s++)
    g_clear_pointer(&new_objects->side_matrices[s], tf_sparse_unref);
  g_free(new_objects->side_matrices);
  g_free(new_objects->type.name);
  g_clear_pointer(&new_objects->type.ids, tf_ids_unref);
  g_clear_pointer(&new_objects->type.labels, g_ptr_array_unref);
  g_ptr_array_unref(new_objects->notes);
  g_free(new_objects);
}

static void
score_block(const TfNewObjects *new_objects, const TfModel *model, const guint *rows, guint count,
            float *scores)
{
  g_autofree TfSparse **block = g_new0(TfSparse *, new_objects->n_sources);

  for (guint s = 0; s < new_objects->n_sources; s++)
    if (new_objects->side_matrices[s])
      block[s] = tf_sparse_pick_rows(new_objects->side_matrices[s], rows, count);
  tf_model_score_new(model, block, count, scores);
  for (guint s = 0; s < new_objects->n_sources; s++)
    g_clear_pointer(&block[s], tf_sparse_unref);
}

static char *
explain_values(const TfCalibration *calibration)
{
  GString *text = g_string_new(_("The values are in the units of the data."));
  double margin = calibration ? calibration->margins[TF_HOLDOUT_OBJECTS] : 0;

  if (margin > 0)
    tf_text_add_sentence(text,
                         _("In the check, with all of the study’s sources, nine in ten such "
                           "predictions were within %.3g of the truth."),
                         margin);
  return g_string_free(text, FALSE);
}

/* `calibration` is NULL if there are no hit rates. */
static char *
explain_table(const TfNewObjects *new_objects, const TfProblemType *columns,
              const TfCalibration *calibration)
{
  const char *scale = _("Scores are on the scale of the run’s predictions.");

  if (!calibration)
    return g_strdup(scale);

  g_autofree char *basis =
      tf_explain_unannotated_rate(calibration, new_objects->type.name, columns->name);
  return g_strjoin(" ", scale, tf_explain_hit_rate_briefly(&calibration->unannotated), basis,
                   _("The rates assume all of the study’s sources."), NULL);
}

static TfResultTable *
begin_table(const TfNewObjects *new_objects, TfQuestion question, const TfProblemType *columns,
            const TfCalibration *calibration)
{
  gboolean has_values = question == TF_QUESTION_MEASUREMENTS;
  gboolean has_rates = calibration && calibration->unannotated.count > 0;
  guint count = tf_ids_count(new_objects->type.ids);
  g_autofree char *noun = tf_inflect(new_objects->type.name, count);
  TfResultTable *table = tf_result_table_new(
      /* Translators: a number, and a kind of object such as "genes". */
      g_strdup_printf(ngettext("Predictions for %s new %s", "Predictions for %s new %s", count),
                      tf_text_count(count).text, noun),
      has_values ? explain_values(calibration)
                 : explain_table(new_objects, columns, has_rates ? calibration : NULL));

  tf_result_table_add_objects(table, "", &new_objects->type);

  guint first_of_column = table->n_columns;
  tf_result_table_add_numbers(table, TF_RESULT_COUNT, "rank", C_("place in a list", "Rank"));
  tf_result_table_add_objects(table, "column_", columns);
  for (guint c = first_of_column; c < table->n_columns; c++)
    table->columns[c].is_hidden = tf_ids_count(columns->ids) == 1;
  tf_result_table_add_numbers(table, TF_RESULT_NUMBER, "score",
                              has_values ? _("Predicted") : _("Score"));
  if (has_rates)
    tf_result_table_add_numbers(table, TF_RESULT_SHARE, "expected_hit_rate", _("Hit rate"));
  tf_result_table_add_notes(table, new_objects->notes);
  return table;
}

static int
compare_scores(gconstpointer a, gconstpointer b, gpointer data)
{
  double first = ((const double *)a)[SCORE_VALUE], second = ((const double *)b)[SCORE_VALUE];

  return (first < second) - (first > second);
}

/* Adds the `kept` best of an object's scores, but none for the column `skipped`. */
static void
add_lines(TfResultTable *table, guint object, const float *scores, guint width, guint kept,
          guint skipped, const TfCalibration *calibration)
{
  g_autofree guint *order = tf_argsort_descending(scores, width);

  for (guint i = 0, rank = 0; i < width && rank < kept; i++)
    if (order[i] != skipped)
      tf_result_table_add_line(
          table, (double[]){object, ++rank, order[i], scores[order[i]],
                            tf_calibration_get_rate(calibration, scores[order[i]], FALSE)});
}

TfResultTable *
tf_new_objects_score(const TfNewObjects *new_objects, const TfModel *model,
                     const TfCalibration *calibration, guint top, const TfProgress *progress,
                     GError **error)
{
  const TfProblem *problem = model->problem;
  const TfProblemType *columns = &problem->types[tf_problem_get_target(problem)->columns];
  guint count = tf_ids_count(new_objects->type.ids);
  guint width = tf_ids_count(columns->ids);
  guint kept = top > 0 ? MIN(top, width) : width;

  if ((guint64)count * kept > MOST_LINES) {
    tf_fail(error, TF_ERROR_LIMIT, _("That would be over %s predictions. Ask for fewer of each."),
            tf_text_count(MOST_LINES).text);
    return NULL;
  }

  g_autoptr(TfResultTable) table =
      begin_table(new_objects, problem->question, columns, calibration);
  g_autofree guint *rows = tf_argsort_new_indices(count);
  g_autofree float *scores = g_new(float, (gsize)MIN(BLOCK, count) * width);
  for (guint i = 0; i < count; i++) {
    if (!tf_progress_check(progress, error))
      return NULL;
    if (i % BLOCK == 0) {
      tf_progress_report(progress, _("Scoring"), (double)i / count);
      score_block(new_objects, model, rows + i, MIN(BLOCK, count - i), scores);
    }

    guint itself = tf_problem_has_loop_target(problem)
                       ? tf_ids_find(columns->ids, tf_ids_get(new_objects->type.ids, i))
                       : TF_NONE;
    add_lines(table, i, scores + (gsize)(i % BLOCK) * width, width, kept, itself, calibration);
  }
  /* Of a list one asks which objects belong on it, and not which lists suit an object. */
  if (problem->question == TF_QUESTION_LIST)
    g_qsort_with_data(table->values->data, (int)table->count, table->n_values * sizeof(double),
                      compare_scores, NULL);
  return g_steal_pointer(&table);
}
