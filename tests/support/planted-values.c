#include "support/planted-values.h"

#include "base/random.h"
#include "matrix/entries.h"

#include <math.h>

#define GROUPS 4

enum {
  OFFSET_STREAM = 1,
  NUMBER_STREAM,
  NOISE_STREAM,
  MISSING_STREAM
};

static TfRandom
make_random(const TfPlantedValues *planted, guint64 stream, guint a, guint b)
{
  guint64 first = planted->is_symmetric ? MIN(a, b) : a,
          second = planted->is_symmetric ? MAX(a, b) : b;

  return tf_random_make(planted->seed, stream << 48 | first << 24 | second);
}

static double
draw(const TfPlantedValues *planted, guint64 stream, guint a, guint b)
{
  TfRandom random = make_random(planted, stream, a, b);

  return tf_random_normal(&random);
}

static double
make_value(const TfPlantedValues *planted, guint row, guint column)
{
  double offsets =
      draw(planted, OFFSET_STREAM, row + 1, 0) + draw(planted, OFFSET_STREAM, 0, column + 1);
  double product =
      draw(planted, NUMBER_STREAM, row + 1, 0) * draw(planted, NUMBER_STREAM, 0, column + 1);
  double effect = row % GROUPS == column % GROUPS ? 1.5 : -0.5;

  return 0.3 * offsets + planted->signal * (effect + 0.5 * product) +
         planted->noise * draw(planted, NOISE_STREAM, row, column);
}

TfProblem *
tf_test_planted_values(TfPlantedValues planted, TfDense **truth)
{
  TfPlanted base = TF_PLANTED_DEFAULT;
  guint columns = planted.columns ? planted.columns : planted.rows;
  g_autoptr(TfDense) all = tf_dense_new(planted.rows, columns, TF_DOUBLE);
  g_autoptr(TfEntries) entries = tf_entries_new();

  base.genes = planted.rows;
  base.terms = planted.columns ? planted.columns : base.terms;
  base.groups = GROUPS;

  g_autoptr(TfProblem) problem = tf_test_small_problem(base, TF_METHOD_RECOMMENDED);
  TfProblemSource *target = &problem->sources[TF_PLANTED_TARGET];
  tf_test_planted_describe_terms(problem, base);
  for (guint row = 0; row < planted.rows; row++)
    for (guint column = 0; column < columns; column++) {
      TfRandom random = make_random(&planted, MISSING_STREAM, row, column);

      tf_dense_set(all, row, column, make_value(&planted, row, column));
      if (tf_random_unit(&random) >= planted.missing && row < planted.rows - planted.new_rows &&
          column < columns - planted.new_columns && (planted.columns || row != column))
        tf_entries_add(entries, row, column, tf_dense_get(all, row, column));
    }
  tf_sparse_unref(target->values);
  target->values = tf_entries_finish(entries, planted.rows, columns, TF_MERGE_SUM, NULL);
  target->columns = planted.columns ? TF_PLANTED_TERM : TF_PLANTED_GENE;
  target->is_symmetric = planted.is_symmetric;
  problem->question = TF_QUESTION_MEASUREMENTS;
  if (truth)
    *truth = g_steal_pointer(&all);
  return tf_problem_select(problem, (const gboolean[]){TRUE, TRUE, TRUE, TRUE});
}
