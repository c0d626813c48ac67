#include "config.h"

#include "explore/reconstruct.h"

#include "base/text.h"
#include "matrix/product.h"
#include "matrix/top-k.h"
#include "predict/name-search.h"

#include <glib/gi18n.h>

#define BLOCK_CELLS (2U << 20)

typedef struct {
  const TfModel *model;
  const TfReconstructOptions *options;
  const TfProblemSource *source; /* NULL for a path of several steps */
  GArray *rows;                  /* of guint: the objects that match the searches */
  GArray *columns;
  GPtrArray *cores; /* per member, the result of tf_meta_path_multiply() */
  GPtrArray *ends;  /* per member, the rows `columns` of the last type's factor */
} Scan;

static GArray *
find_objects(const TfProblemType *type, const char *search)
{
  g_auto(GStrv) words = tf_names_split_search(search);
  g_autofree guint32 *matches = tf_names_match(type, words);
  GArray *objects = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i < tf_ids_count(type->ids); i++)
    if (matches[i] == tf_names_get_full_mask(words))
      g_array_append_val(objects, i);
  return objects;
}

/* Returns the value that `matrix`, which is shaped like the scan's source, has for a pair. */
static double
get_value(const Scan *scan, const TfSparse *matrix, guint from, guint to)
{
  return scan->source->rows == scan->options->path->from ? tf_sparse_get(matrix, from, to)
                                                         : tf_sparse_get(matrix, to, from);
}

static double
get_given(const Scan *scan, guint from, guint to)
{
  return scan->source ? get_value(scan, scan->source->values, from, to) : 0;
}

static gboolean
has_measurements(const Scan *scan)
{
  const TfProblem *problem = scan->model->problem;

  return scan->source == tf_problem_get_target(problem) &&
         problem->question == TF_QUESTION_MEASUREMENTS;
}

/* A cell that was not measured is empty, and not 0. */
static double
show_given(const Scan *scan, guint from, guint to)
{
  double value = get_given(scan, from, to);

  if (!has_measurements(scan))
    return value;
  return value == 0 ? NAN : value == TF_MEASURED_ZERO ? 0 : value;
}

static gboolean
is_new(const Scan *scan, guint from, guint to)
{
  const TfProblem *problem = scan->model->problem;
  const TfSparse *implied = problem->annotations.implied;

  if (get_given(scan, from, to) != 0)
    return FALSE;
  return !implied || scan->source != tf_problem_get_target(problem) ||
         get_value(scan, implied, from, to) == 0;
}

/* The members fit a smoothed target whose terms are scaled, which would favour the small ones. */
static double
undo_term_scale(const Scan *scan, double value, guint from, guint to)
{
  const TfModel *model = scan->model;

  if (!model->smoothed || scan->source != tf_problem_get_target(model->problem))
    return value;
  return value / model->scaled_problem
                     ->term_scales[scan->source->rows == scan->options->path->from ? to : from];
}

static gboolean
holds(const GArray *rising, guint object)
{
  guint low = 0;

  for (guint high = rising->len; low < high;) {
    guint middle = low + (high - low) / 2;

    if (g_array_index(rising, guint, middle) < object)
      low = middle + 1;
    else
      high = middle;
  }
  return low < rising->len && g_array_index(rising, guint, low) == object;
}

/* Returns whether a symmetric relation's pair is listed the other way round. */
static gboolean
is_mirrored(const Scan *scan, guint from, guint to)
{
  return scan->source && scan->source->is_symmetric && from > to && holds(scan->rows, to) &&
         holds(scan->columns, from);
}

static void
scan_block(const Scan *scan, const guint *rows, guint count, TfTopK *best)
{
  const TfModel *model = scan->model;
  const TfMetaPath *path = scan->options->path;
  gboolean is_square =
      tf_scaled_problem_get_original(model->scaled_problem, path->to) == path->from;
  g_autoptr(TfDense) mean = tf_dense_new(count, scan->columns->len,
                                         tf_scaled_problem_get_precision(model->scaled_problem));

  for (guint m = 0; m < model->n_members; m++) {
    g_autoptr(TfDense) picked =
        tf_dense_pick_rows(model->members[m].factors->factors[path->from], rows, count);
    g_autoptr(TfDense) profiles = tf_product_new(picked, TF_PLAIN, scan->cores->pdata[m], TF_PLAIN);

    tf_multiply(1.0 / model->n_members, profiles, TF_PLAIN, scan->ends->pdata[m], TF_TRANSPOSED, 1,
                mean);
  }
  for (guint i = 0; i < count; i++)
    for (guint c = 0; c < mean->columns; c++) {
      guint column = g_array_index(scan->columns, guint, c);
      double value = undo_term_scale(scan, tf_dense_get(mean, i, c), rows[i], column);
      TfScoredPair pair = {rows[i], column, (float)CLAMP(value, -FLT_MAX, FLT_MAX)};

      if (pair.score >= best->thresholds[0] && !(is_square && pair.row == pair.column) &&
          !is_mirrored(scan, pair.row, pair.column) &&
          (!scan->options->only_new || is_new(scan, pair.row, pair.column)))
        tf_top_k_offer(best, 0, pair);
    }
}

static gboolean
scan_all(const Scan *scan, TfTopK *best, const TfProgress *progress, GError **error)
{
  const TfModel *model = scan->model;
  const TfMetaPath *path = scan->options->path;
  guint height = MAX(BLOCK_CELLS / scan->columns->len, 1);

  for (guint m = 0; m < model->n_members; m++) {
    const TfFactors *factors = model->members[m].factors;

    g_ptr_array_add(scan->cores, tf_meta_path_multiply(path, model->scaled_problem, factors));
    g_ptr_array_add(scan->ends,
                    tf_dense_pick_rows(factors->factors[path->to], (guint *)scan->columns->data,
                                       scan->columns->len));
  }
  for (guint first = 0; first < scan->rows->len; first += height) {
    tf_progress_report(progress, _("Completing the values"), (double)first / scan->rows->len);
    if (!tf_progress_check(progress, error))
      return FALSE;
    scan_block(scan, &g_array_index(scan->rows, guint, first), MIN(height, scan->rows->len - first),
               best);
  }
  return TRUE;
}

static const char *
explain(const Scan *scan)
{
  if (!scan->source)
    return _("The completed relations along the path, multiplied. The values have no unit: "
             "compare them only with each other.");
  if (tf_scaled_problem_is_classic(scan->model->scaled_problem))
    return _("The model’s version of this relation, in the units of the data after any transform.");
  if (has_measurements(scan))
    return _("What the factors alone make of the measurements, in the units of the data. The run’s "
             "predictions weigh more evidence, and are the better guide.");
  if (scan->source == tf_problem_get_target(scan->model->problem))
    return _("What the factors alone make of the target. The run’s predictions "
             "weigh more evidence, and are the better guide.");
  return _("The recommended method scales each source, so the completed values are in scaled "
           "units: compare them with each other, not with the data.");
}

static TfResultTable *
list_best(const Scan *scan, TfTopK *best)
{
  const TfMetaPath *path = scan->options->path;
  const TfProblemType *from = &scan->model->problem->types[path->from];
  TfResultTable *table = tf_result_table_new(
      g_strdup_printf(_("Completed values of “%s”"), path->name), g_strdup(explain(scan)));

  tf_result_table_add_objects(table, "", from);
  tf_result_table_add_objects(table, "column_",
                              tf_meta_path_get_end(path, scan->model->scaled_problem));
  tf_result_table_add_numbers(table, TF_RESULT_NUMBER, "completed", _("Completed"));
  if (scan->source && !scan->options->only_new)
    tf_result_table_add_numbers(table, TF_RESULT_NUMBER, "given", _("In the data"));

  tf_top_k_sort(best, 0);
  for (gsize i = 0; i < best->counts[0]; i++) {
    TfScoredPair pair = best->pairs[i];

    tf_result_table_add_line(table, (double[]){pair.row, pair.column, pair.score,
                                               show_given(scan, pair.row, pair.column)});
  }
  if (best->counts[0] == best->k)
    g_ptr_array_add(table->notes,
                    g_strdup_printf(_("Only the %s highest are listed. Narrow either end to see "
                                      "all of its values."),
                                    tf_text_count(best->counts[0]).text));
  return table;
}

TfResultTable *
tf_reconstruct_top_pairs(const TfModel *model, const TfReconstructOptions *options,
                         const TfProgress *progress, GError **error)
{
  const TfMetaPath *path = options->path;
  const TfProblem *problem = model->problem;
  const TfScaledSource *first = &model->scaled_problem->parts[path->parts[0]];
  g_autoptr(GArray) rows = find_objects(&problem->types[path->from], options->from_search);
  g_autoptr(GArray) columns =
      find_objects(tf_meta_path_get_end(path, model->scaled_problem), options->to_search);
  g_autoptr(GPtrArray) cores = g_ptr_array_new_with_free_func((GDestroyNotify)tf_dense_unref);
  g_autoptr(GPtrArray) ends = g_ptr_array_new_with_free_func((GDestroyNotify)tf_dense_unref);
  g_autoptr(TfTopK) best = tf_top_k_new(TF_TOP_K_ANY, 1, options->most);
  const TfProblemSource *source = path->length == 1 ? &problem->sources[first->source] : NULL;
  Scan scan = {model, options, source, rows, columns, cores, ends};

  if (columns->len > 0 && !scan_all(&scan, best, progress, error))
    return NULL;
  return list_best(&scan, best);
}
