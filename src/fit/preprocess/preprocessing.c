#include "config.h"

#include "fit/preprocess/preprocessing.h"

#include <glib/gi18n.h>

/* Values that are never negative and exceed this are taken for counts or intensities, which are
 * skewed. */
#define LARGE_COUNT 50

/* Variables whose spreads differ by more than this are taken to have different units. */
#define UNIT_RATIO 10

/* The number of relations between each type and the target's rows. */
static guint *
count_hops(const TfProblem *problem)
{
  guint *hops = g_new(guint, problem->n_types);

  for (guint t = 0; t < problem->n_types; t++)
    hops[t] = t == tf_problem_get_target(problem)->rows ? 0 : problem->n_types;
  for (guint round = 0; round < problem->n_types; round++)
    for (guint s = 0; s < problem->n_sources; s++) {
      const TfProblemSource *source = &problem->sources[s];

      hops[source->rows] = MIN(hops[source->rows], hops[source->columns] + 1);
      hops[source->columns] = MIN(hops[source->columns], hops[source->rows] + 1);
    }
  return hops;
}

static gboolean
is_flipped(const TfProblem *problem, const TfProblemSource *source)
{
  g_autofree guint *hops = count_hops(problem);

  if (hops[source->columns] != hops[source->rows])
    return hops[source->columns] < hops[source->rows];
  return source->columns < source->rows;
}

typedef struct {
  double least;
  double most;
  guint variables;
  guint objects; /* those that have a value */
} Extent;

static Extent
measure_extent(const TfSparse *values, gboolean flipped)
{
  Extent extent = {INFINITY, -INFINITY, flipped ? values->rows : values->columns, 0};
  g_autofree guint8 *is_seen = g_new0(guint8, MAX(values->rows, values->columns) + 1);

  for (guint row = 0; row < values->rows; row++)
    for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++) {
      guint object = flipped ? values->indices[e] : row;

      extent.least = MIN(extent.least, values->values[e]);
      extent.most = MAX(extent.most, values->values[e]);
      extent.objects += !is_seen[object];
      is_seen[object] = TRUE;
    }
  return extent;
}

static gboolean
has_mixed_units(const TfSparse *values, TfPreprocessing preprocessing, Extent extent)
{
  g_autofree double *sums = g_new0(double, extent.variables);
  g_autofree double *squares = g_new0(double, extent.variables);
  double widest = 0;
  guint narrow = 0;

  for (guint row = 0; row < values->rows; row++)
    for (gsize e = values->starts[row]; e < values->starts[row + 1]; e++) {
      guint variable = preprocessing.is_flipped ? row : values->indices[e];
      double value = preprocessing.takes_log ? log1p(values->values[e]) : values->values[e];

      sums[variable] += value;
      squares[variable] += value * value;
    }
  for (guint v = 0; v < extent.variables; v++) {
    squares[v] -= sums[v] * sums[v] / extent.objects;
    widest = MAX(widest, squares[v]);
  }
  for (guint v = 0; v < extent.variables; v++)
    narrow += squares[v] * UNIT_RATIO * UNIT_RATIO < widest;
  return 4 * narrow > extent.variables;
}

static void
choose_for_relation(TfPreprocessing *preprocessing, const TfProblemSource *source, Extent extent)
{
  double cells = (double)extent.objects * extent.variables;
  gboolean varies = extent.least < extent.most;

  preprocessing->takes_log = source->transform == TF_TRANSFORM_AUTOMATIC && varies &&
                             extent.least >= 0 && extent.most > LARGE_COUNT;
  if (!varies || (double)tf_sparse_count(source->values) <= TF_MEASURED_DENSITY * cells)
    preprocessing->kind = TF_PREPROCESS_FEATURES;
  else if (extent.variables < TF_SHORTEST_PROFILE ||
           has_mixed_units(source->values, *preprocessing, extent))
    preprocessing->kind = TF_PREPROCESS_VARIABLES;
  else
    preprocessing->kind = TF_PREPROCESS_PROFILES;
}

/* A relation within one type is a similarity network if it can be one. Signed values are features
 * or measurements, like those of any relation. */
static void
choose_for_loop(TfPreprocessing *preprocessing, const TfProblemSource *source, Extent extent)
{
  if (source->is_symmetric && extent.least >= 0) {
    preprocessing->kind = TF_PREPROCESS_LINKS;
    preprocessing->largest = extent.most;
    return;
  }
  choose_for_relation(preprocessing, source, extent);
  preprocessing->adds_incoming =
      !source->is_symmetric && preprocessing->kind == TF_PREPROCESS_FEATURES;
}

static void
choose_for_constraint(TfPreprocessing *preprocessing, const TfProblemSource *source, Extent extent)
{
  double cells = (double)extent.objects * extent.objects;
  gboolean is_full = (double)tf_sparse_count(source->values) > TF_MEASURED_DENSITY * cells;

  preprocessing->kind = TF_PREPROCESS_LINKS;
  preprocessing->largest = source->meaning == TF_MEANING_PENALTY ? -extent.least : extent.most;
  if (source->meaning == TF_MEANING_PENALTY)
    preprocessing->kind = extent.least < 0 ? TF_PREPROCESS_LINKS : TF_PREPROCESS_REPULSION;
  if (source->meaning == TF_MEANING_DISSIMILARITY)
    preprocessing->kind =
        is_full && extent.least < extent.most ? TF_PREPROCESS_DISTANCES : TF_PREPROCESS_REPULSION;
  preprocessing->repels = source->meaning != TF_MEANING_SIMILARITY &&
                          preprocessing->kind != TF_PREPROCESS_DISTANCES && extent.most > 0;
}

TfPreprocessing
tf_preprocessing_choose(const TfProblem *problem, guint source)
{
  const TfProblemSource *given = &problem->sources[source];
  TfPreprocessing preprocessing = {.kind = TF_PREPROCESS_AS_GIVEN};

  if (problem->fit.method == TF_METHOD_CLASSIC || source == problem->target) {
    preprocessing.is_flipped =
        given->rows != given->columns && given->columns == tf_problem_get_target(problem)->rows;
    return preprocessing;
  }
  preprocessing.is_flipped = is_flipped(problem, given);

  Extent extent = measure_extent(given->values, preprocessing.is_flipped);
  if (given->is_constraint)
    choose_for_constraint(&preprocessing, given, extent);
  else if (given->rows == given->columns)
    choose_for_loop(&preprocessing, given, extent);
  else
    choose_for_relation(&preprocessing, given, extent);
  return preprocessing;
}

const char *
tf_preprocessing_describe(TfPreprocessing preprocessing)
{
  if (preprocessing.adds_incoming)
    return _("Partners in either direction; rare ones count for more");
  switch (preprocessing.kind) {
  case TF_PREPROCESS_FEATURES:
    return preprocessing.takes_log ? _("Logarithms of the counts; rare features count for more")
                                   : _("Rare features count for more");
  case TF_PREPROCESS_PROFILES:
    return preprocessing.takes_log ? _("Logarithms, compared by the shape of their profile")
                                   : _("Compared by the shape of their profile");
  case TF_PREPROCESS_VARIABLES:
    return preprocessing.takes_log ? _("Logarithms, with each measurement standardized")
                                   : _("Each measurement standardized");
  case TF_PREPROCESS_LINKS:
    return preprocessing.repels
               ? _("The strongest attracting links, with repelling ones kept apart")
               : _("The strongest links of each object");
  case TF_PREPROCESS_DISTANCES:
    return _("The nearest neighbours of each object");
  case TF_PREPROCESS_REPULSION:
    return _("Linked objects are kept apart");
  default:
    return _("Used as it stands");
  }
}
