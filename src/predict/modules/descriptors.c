#include "predict/modules/descriptors.h"

#include "matrix/reshape.h"
#include "matrix/top-k.h"
#include "predict/centre.h"

#define HIGH_SHARE 0.1
#define FEWEST_HIGH 10 /* or a small study could show no enrichment */

static void
clear_descriptors(gpointer data)
{
  TfDescriptors *descriptors = data;

  tf_sparse_unref(descriptors->links);
  g_free(descriptors->sizes);
  g_free(descriptors->is_in_background);
}

/* The fit does not preprocess the target, nor anything under the classic method, and so does not
 * say whether those hold features or measurements. */
static TfPreprocessing
recognize(const TfProblem *problem, guint source)
{
  g_autoptr(TfProblem) copy = tf_problem_copy(problem);

  copy->fit.method = TF_METHOD_RECOMMENDED;
  return tf_preprocessing_choose(copy, source);
}

static gboolean
is_measured_target(const TfProblem *problem, guint source)
{
  return source == problem->target && problem->question == TF_QUESTION_MEASUREMENTS;
}

/* Returns the positive values that are among the highest of their column. */
static TfSparse *
select_high(const TfSparse *values)
{
  guint count = MAX((guint)(HIGH_SHARE * values->rows), FEWEST_HIGH);
  g_autoptr(TfTopK) highest = tf_top_k_new(TF_TOP_K_POSITIVE, values->columns, count);

  for (guint row = 0; row < values->rows; row++)
    for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
      tf_top_k_offer(highest, values->indices[e],
                     (TfScoredPair){values->indices[e], row, (float)values->values[e]});

  g_autoptr(TfSparse) by_column = tf_top_k_to_sparse(highest, values->rows);
  return tf_sparse_transpose(by_column);
}

/* Returns the high values of a relation of measurements, in the relation's own orientation. */
static TfSparse *
find_high(const TfScaledProblem *scaled_problem, guint source, TfPreprocessing preprocessing)
{
  const TfProblemSource *relation = &scaled_problem->problem->sources[source];
  g_autoptr(TfSparse) scaled = NULL;

  if (is_measured_target(scaled_problem->problem, source)) {
    scaled = tf_measurements_centre(relation->values);
  } else if (tf_scaled_problem_is_classic(scaled_problem)) {
    g_autoptr(TfSparse) given = tf_sparse_transpose_if(preprocessing.is_flipped, relation->values);
    TfScaling *scaling = tf_scaling_new(preprocessing, relation->meaning, given);

    scaled = tf_scaling_apply(scaling, given, FALSE);
    tf_scaling_free(scaling);
  } else {
    scaled = tf_sparse_ref(scaled_problem->parts[source].values);
  }

  g_autoptr(TfSparse) high = select_high(scaled);
  return tf_sparse_transpose_if(preprocessing.is_flipped, high);
}

static void
mark_background(TfDescriptors *descriptors, const TfSparse *values, gboolean of_columns)
{
  descriptors->is_in_background = g_new0(guint8, descriptors->links->rows);
  for (guint row = 0; row < values->rows; row++)
    for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
      descriptors->is_in_background[of_columns ? values->indices[e] : row] = TRUE;
  for (guint object = 0; object < descriptors->links->rows; object++) {
    descriptors->is_in_background[object] |= tf_sparse_count_in_row(descriptors->links, object) > 0;
    descriptors->n_background += descriptors->is_in_background[object];
  }
}

static TfDescriptors
read_relation(const TfScaledProblem *scaled_problem, guint source, gboolean of_columns)
{
  const TfProblem *problem = scaled_problem->problem;
  const TfProblemSource *relation = &problem->sources[source];
  TfPreprocessing preprocessing = recognize(problem, source);
  gboolean is_measured =
      is_measured_target(problem, source) || tf_preprocessing_is_of_measurements(preprocessing);
  g_autoptr(TfSparse) values = source == problem->target ? tf_problem_close_target(problem)
                                                         : tf_sparse_ref(relation->values);
  g_autoptr(TfSparse) links = is_measured ? find_high(scaled_problem, source, preprocessing)
                                          : tf_sparse_select_sign(values, 1);
  TfDescriptors descriptors = {source, of_columns ? relation->rows : relation->columns, is_measured,
                               .links = tf_sparse_transpose_if(of_columns, links)};

  descriptors.sizes = tf_sparse_count_in_columns(descriptors.links);
  mark_background(&descriptors, values, of_columns);
  return descriptors;
}

GArray *
tf_descriptors_list(const TfScaledProblem *scaled_problem, guint type)
{
  GArray *list = g_array_new(FALSE, FALSE, sizeof(TfDescriptors));

  g_array_set_clear_func(list, clear_descriptors);
  for (guint source = 0; source < scaled_problem->n_relations; source++) {
    const TfProblemSource *relation = &scaled_problem->problem->sources[source];

    if (relation->rows != type && relation->columns != type)
      continue;

    TfDescriptors descriptors = read_relation(scaled_problem, source, relation->rows != type);
    g_array_append_val(list, descriptors);
  }
  return list;
}
