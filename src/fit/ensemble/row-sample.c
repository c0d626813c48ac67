#include "fit/ensemble/row-sample.h"

#include "base/argsort.h"
#include "base/random.h"
#include "matrix/reshape.h"

#define ROWS_PER_FACTOR 12
#define LEAST_ROWS 2400
#define SAMPLE_STREAM 0x5a3b

guint
tf_row_sample_count(const TfSparse *target, guint rank)
{
  guint64 count = MAX(MAX((guint64)ROWS_PER_FACTOR * rank, LEAST_ROWS), target->columns);

  return 2 * count > target->rows ? target->rows : (guint)count;
}

gboolean
tf_row_sample_applies(const TfProblem *problem, const TfPlan *plan)
{
  const TfProblemSource *target = tf_problem_get_target(problem);

  if (plan->fit.method == TF_METHOD_CLASSIC || tf_problem_has_loop_target(problem) ||
      problem->question != TF_QUESTION_ASSOCIATIONS ||
      tf_row_sample_count(target->values, plan->ranks[target->rows]) == target->values->rows)
    return FALSE;
  for (guint t = 0; t < problem->n_types; t++)
    if (problem->types[t].start)
      return FALSE;
  for (guint s = 0; s < problem->n_sources; s++)
    if (plan->preprocessings[s].repels)
      return FALSE;
  return TRUE;
}

GArray *
tf_row_sample_choose(const TfScaledProblem *scaled_problem, guint number)
{
  const TfSparse *target = scaled_problem->target->values;
  guint count =
      tf_row_sample_count(target, scaled_problem->plan->ranks[scaled_problem->target->near]);

  if (!tf_row_sample_applies(scaled_problem->problem, scaled_problem->plan))
    return NULL;

  TfRandom random = tf_random_make(scaled_problem->plan->fit.seed, SAMPLE_STREAM);
  g_autofree guint *order = tf_random_permutation(&random, target->rows);
  GArray *rows = g_array_sized_new(FALSE, FALSE, sizeof(guint), count);
  for (gsize i = 0; i < count; i++)
    g_array_append_val(rows, order[((gsize)number * count + i) % target->rows]);
  g_array_sort(rows, tf_compare_guints);
  return rows;
}

static gboolean
only_describes_rows(const TfScaledProblem *scaled_problem, const TfScaledSource *own)
{
  for (const TfScaledSource *part = scaled_problem->parts;
       part < scaled_problem->parts + scaled_problem->n_parts; part++)
    if (part != own && (part->near == own->far || part->far == own->far))
      return FALSE;
  return own != scaled_problem->target;
}

static double
keep_shared(guint row, guint column, double value, gpointer counts)
{
  return ((const guint *)counts)[column] > 1 ? value : 0;
}

/* Replaces `*values` by its columns that have several values, and returns those, unless they are
 * fewer than `least`. A column with one value likens no two rows. */
static GArray *
keep_shared_columns(TfSparse **values, guint least)
{
  g_autofree guint *counts = tf_sparse_count_in_columns(*values);
  g_autofree guint *places = g_new(guint, (*values)->columns + 1);
  g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint column = 0; column < (*values)->columns; column++) {
    places[column] = kept->len;
    if (counts[column] > 1)
      g_array_append_val(kept, column);
  }
  if (kept->len < least)
    return NULL;

  g_autoptr(TfSparse) all = *values;
  TfSparse *shared = *values = tf_sparse_map(all, keep_shared, counts);
  for (gsize e = 0; e < tf_sparse_count(shared); e++)
    shared->indices[e] = places[shared->indices[e]];
  shared->columns = kept->len;
  return g_steal_pointer(&kept);
}

TfRowSample *
tf_row_sample_new(const TfScaledProblem *scaled_problem, GArray *rows, const TfSparse *smoothed)
{
  TfRowSample *sample = g_new(TfRowSample, 1);
  double raise = sqrt((double)smoothed->rows / rows->len);

  *sample = (TfRowSample){g_array_ref(rows), scaled_problem->n_types,
                          g_new0(GArray *, scaled_problem->n_types), scaled_problem->n_parts,
                          g_new0(TfOperand *, scaled_problem->n_parts)};
  sample->objects[scaled_problem->target->near] = g_array_ref(rows);
  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    const TfScaledSource *part = &scaled_problem->parts[p];

    if (part->near != scaled_problem->target->near)
      continue;

    g_autoptr(TfSparse) values = tf_sparse_pick_rows(
        part == scaled_problem->target ? smoothed : part->values, (guint *)rows->data, rows->len);
    guint rank =
        scaled_problem->plan->ranks[tf_scaled_problem_get_original(scaled_problem, part->far)];
    if (only_describes_rows(scaled_problem, part))
      sample->objects[part->far] = keep_shared_columns(&values, 2 * rank);
    sample->operands[p] = tf_operand_new(values, part->is_flipped ? TF_TRANSPOSED : TF_PLAIN,
                                         raise * part->weight, TF_SINGLE);
  }
  return sample;
}

void
tf_row_sample_free(TfRowSample *sample)
{
  for (guint t = 0; t < sample->n_types; t++)
    g_clear_pointer(&sample->objects[t], g_array_unref);
  for (guint p = 0; p < sample->n_parts; p++)
    g_clear_pointer(&sample->operands[p], tf_operand_unref);
  g_array_unref(sample->rows);
  g_free(sample->objects);
  g_free(sample->operands);
  g_free(sample);
}

void
tf_row_sample_expand(const TfRowSample *sample, const TfScaledProblem *scaled_problem,
                     TfFactors *factors)
{
  for (guint p = 0; p < scaled_problem->n_parts; p++) {
    const TfScaledSource *part = &scaled_problem->parts[p];
    const GArray *objects = sample->objects[part->far];

    if (!objects)
      continue;

    g_autoptr(TfDense) fitted = factors->factors[part->far];
    factors->factors[part->far] = tf_dense_new(part->values->columns, fitted->columns, TF_SINGLE);
    tf_dense_put_rows(factors->factors[part->far], (const guint *)objects->data, fitted);
  }
}
