#include "study/fame.h"

#include "matrix/reshape.h"

#include <math.h>

#define FULL_DENSITY 0.5
#define USUAL_LINKS 15.0

double
tf_fame_weigh_links(const TfSparse *by_object)
{
  g_autoptr(GArray) listed = tf_sparse_list_rows(by_object, TRUE);
  double links = (double)tf_sparse_count(by_object);

  if (links == 0 || links > FULL_DENSITY * listed->len * by_object->columns)
    return 0;
  return MIN(1, USUAL_LINKS * by_object->rows / links);
}

float *
tf_fame_measure(const TfProblem *problem)
{
  const TfProblemSource *target = tf_problem_get_target(problem);
  guint count = target->values->rows;
  float *fame = g_new0(float, count + 1);

  for (guint s = 0; s < problem->n_sources; s++) {
    const TfProblemSource *source = &problem->sources[s];

    if (source == target || (source->rows != target->rows && source->columns != target->rows))
      continue;

    g_autoptr(TfSparse) links =
        tf_sparse_transpose_if(source->rows != target->rows, source->values);
    double weight = tf_fame_weigh_links(links);
    for (guint object = 0; object < count; object++)
      fame[object] += (float)(weight * tf_sparse_count_in_row(links, object));
  }
  for (guint object = 0; object < count; object++)
    fame[object] = log1pf(fame[object]);
  return fame;
}
