#include "matrix/cluster.h"

#include <math.h>

/* A cluster is a linked list of objects and goes by the index of its first. */
typedef struct {
  guint count;
  double *distances;
  guint *sizes; /* 0 for an object that leads no cluster */
  guint *next;
  guint *last;
} Forest;

/* Returns the cluster nearest to `cluster`. Ties go to `preferred`, which may be TF_NONE, since the
 * chain could otherwise run in a circle. */
static guint
find_nearest(const Forest *forest, guint cluster, guint preferred)
{
  const double *distances = forest->distances + (gsize)cluster * forest->count;
  guint nearest = preferred;

  for (guint other = 0; other < forest->count; other++)
    if (other != cluster && forest->sizes[other] > 0 &&
        (nearest == TF_NONE || distances[other] < distances[nearest]))
      nearest = other;
  return nearest;
}

/* Merges `b` into `a`. The final order is not known yet, so `begin` of the result is the object
 * `a`, and `middle` and `end` are offsets from its position. */
static TfJoin
join(Forest *forest, guint a, guint b)
{
  gsize n = forest->count;
  double *distances = forest->distances;
  guint size = forest->sizes[a] + forest->sizes[b];
  TfJoin result = {a, forest->sizes[a], size, distances[a * n + b]};

  for (guint other = 0; other < n; other++)
    distances[a * n + other] = distances[other * n + a] =
        (forest->sizes[a] * distances[a * n + other] +
         forest->sizes[b] * distances[b * n + other]) /
        size;
  forest->next[forest->last[a]] = b;
  forest->last[a] = forest->last[b];
  forest->sizes[a] = size;
  forest->sizes[b] = 0;
  return result;
}

/* The nearest-neighbour chain (Murtagh, The Computer Journal 1983): follow nearest neighbours until
 * two are each other's, and join those. O(n²). Object 0 always leads a cluster. */
static void
join_all(Forest *forest, TfJoin *joins)
{
  g_autofree guint *chain = g_new(guint, forest->count);
  guint length = 0;

  for (guint done = 0; done + 1 < forest->count;) {
    if (length == 0)
      chain[length++] = 0;

    guint tip = chain[length - 1];
    guint previous = length > 1 ? chain[length - 2] : TF_NONE;
    guint nearest = find_nearest(forest, tip, previous);
    if (length > 1 && nearest == previous) {
      joins[done++] = join(forest, MIN(tip, previous), MAX(tip, previous));
      length -= 2;
    } else {
      chain[length++] = nearest;
    }
  }
}

TfDendrogram *
tf_dendrogram_new(const TfDense *distances)
{
  g_return_val_if_fail(distances->rows == distances->columns, NULL);

  guint count = distances->rows;
  g_autoptr(TfDense) working = tf_dense_convert(distances, TF_DOUBLE);
  g_autofree guint *sizes = g_new(guint, count);
  g_autofree guint *next = g_new0(guint, count);
  g_autofree guint *last = g_new(guint, count);
  g_autofree guint *places = g_new0(guint, count);
  TfDendrogram *dendrogram = g_new(TfDendrogram, 1);

  *dendrogram = (TfDendrogram){count, g_new(guint, count), g_new0(TfJoin, count)};
  for (guint i = 0; i < count; i++) {
    sizes[i] = 1;
    last[i] = i;
  }
  join_all(&(Forest){count, working->doubles, sizes, next, last}, dendrogram->joins);

  for (guint place = 0, object = 0; place < count; place++, object = next[object]) {
    dendrogram->order[place] = object;
    places[object] = place;
  }
  for (guint j = 0; j + 1 < count; j++) {
    TfJoin *step = &dendrogram->joins[j];

    step->begin = places[step->begin];
    step->middle += step->begin;
    step->end += step->begin;
  }
  return dendrogram;
}

void
tf_dendrogram_free(TfDendrogram *dendrogram)
{
  g_free(dendrogram->order);
  g_free(dendrogram->joins);
  g_free(dendrogram);
}

/* Sokal and Rohlf, Taxon 1962. A join's height is the mean of the distances that it spans, so the
 * correlation is the root of the share of their variance that lies between joins. O(n²). */
double
tf_dendrogram_get_cophenetic(const TfDendrogram *dendrogram, const TfDense *distances)
{
  double pairs = 0.5 * dendrogram->count * (dendrogram->count - 1.0);
  double mean = 0;
  double between = 0;
  double total = 0;

  for (guint a = 0; a < dendrogram->count; a++)
    for (guint b = 0; b < a; b++)
      mean += tf_dense_get(distances, a, b) / pairs;
  for (guint a = 0; a < dendrogram->count; a++)
    for (guint b = 0; b < a; b++)
      total += pow(tf_dense_get(distances, a, b) - mean, 2);
  for (guint j = 0; j + 1 < dendrogram->count; j++) {
    const TfJoin *step = &dendrogram->joins[j];

    between += (double)(step->middle - step->begin) * (step->end - step->middle) *
               pow(step->height - mean, 2);
  }
  return total > DBL_EPSILON * pairs * mean * mean ? MIN(sqrt(between / total), 1) : NAN;
}
