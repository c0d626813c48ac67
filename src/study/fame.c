#include "study/fame.h"

#include <math.h>

#define FULL_DENSITY 0.5

static void
add_source(const TfSparse *values, gboolean by_rows, float *fame)
{
  guint count = by_rows ? values->rows : values->columns;
  g_autofree guint *links = g_new0(guint, count + 1);
  double listed = 0;

  for (guint row = 0; row < values->rows; row++)
    for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++)
      listed += links[by_rows ? row : values->indices[e]]++ == 0;
  if ((double)tf_sparse_count(values) >
      FULL_DENSITY * listed * (by_rows ? values->columns : values->rows))
    return;
  for (guint object = 0; object < count; object++)
    fame[object] += log1pf((float)links[object]);
}

float *
tf_fame_measure(const TfProblem *problem)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  float *fame = g_new0(float, target->values->rows + 1);

  for (guint s = 0; s < problem->n_sources; s++) {
    const TfProblemSource *source = &problem->sources[s];

    if (source != target && (source->rows == target->rows || source->columns == target->rows))
      add_source(source->values, source->rows == target->rows, fame);
  }
  return fame;
}
