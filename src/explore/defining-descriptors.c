#include "explore/defining-descriptors.h"

#include "fit/preprocess/preprocessing.h"
#include "matrix/reshape.h"

#define NEARLY_ALL 0.8
#define MOST_OF_OTHERS 0.2
#define RELATED_SHARE 0.1
#define RELATED_FOLD 3

/* One relation of features. */
typedef struct {
  guint source;
  guint type;
  gboolean is_flipped;
  TfSparse *holders;  /* descriptors by objects */
  guint8 *is_dropped; /* per descriptor */
} Relation;

static guint
count_among(const Relation *relation, guint descriptor, const guint8 *is_marked)
{
  const TfSparse *holders = relation->holders;
  guint count = 0;

  for (gsize e = holders->starts[descriptor]; e < holders->starts[descriptor + 1]; e++)
    count += is_marked[holders->indices[e]];
  return count;
}

/* By the falling Jaccard index of the seeds and the descriptor's objects. */
static int
compare_telling(gconstpointer a, gconstpointer b, gpointer n_seeds)
{
  const TfDefiningDescriptor *both[] = {a, b};
  double overlaps[2];

  for (guint i = 0; i < 2; i++)
    overlaps[i] = (double)both[i]->n_seeds /
                  (*(const guint *)n_seeds + both[i]->n_objects - both[i]->n_seeds);
  return (overlaps[0] < overlaps[1]) - (overlaps[0] > overlaps[1]);
}

static GArray *
find_shared(const Relation *relation, const guint8 *is_seed, guint n_seeds)
{
  const TfSparse *holders = relation->holders;
  GArray *shared = g_array_new(FALSE, FALSE, sizeof(TfDefiningDescriptor));

  for (guint d = 0; d < holders->rows; d++) {
    TfDefiningDescriptor found = {relation->source, relation->type, d,
                                  count_among(relation, d, is_seed),
                                  tf_sparse_count_in_row(holders, d)};

    if (found.n_seeds >= NEARLY_ALL * n_seeds &&
        found.n_objects - found.n_seeds <= MOST_OF_OTHERS * (holders->columns - n_seeds)) {
      relation->is_dropped[d] = TRUE;
      g_array_append_val(shared, found);
    }
  }
  g_array_sort_with_data(shared, compare_telling, &n_seeds);
  return shared;
}

/* Marks the descriptors that go with `descriptor` and that some seed has, and counts them. */
static guint
drop_relatives(const Relation *relation, guint descriptor, const guint8 *is_seed)
{
  const TfSparse *holders = relation->holders;
  g_autofree guint8 *has_it = g_new0(guint8, holders->columns);
  double usual = (double)tf_sparse_count_in_row(holders, descriptor) / holders->columns;
  double least = CLAMP(RELATED_FOLD * usual, RELATED_SHARE, NEARLY_ALL);
  guint count = 0;

  for (gsize e = holders->starts[descriptor]; e < holders->starts[descriptor + 1]; e++)
    has_it[holders->indices[e]] = TRUE;
  for (guint d = 0; d < holders->rows; d++) {
    guint size = tf_sparse_count_in_row(holders, d);

    if (!relation->is_dropped[d] && size > 1 && count_among(relation, d, is_seed) > 0 &&
        count_among(relation, d, has_it) >= least * size) {
      relation->is_dropped[d] = TRUE;
      count++;
    }
  }
  return count;
}

static double
keep_value(guint row, guint column, double value, gpointer data)
{
  const Relation *relation = data;

  return relation->is_dropped[relation->is_flipped ? row : column] ? 0 : value;
}

static void
search_source(TfDefinition *definition, guint index, const guint8 *is_seed, guint n_seeds)
{
  TfProblemSource *source = &definition->without->sources[index];
  TfPreprocessing preprocessing = tf_preprocessing_choose(definition->without, index);

  if (preprocessing.kind != TF_PREPROCESS_FEATURES || source->rows == source->columns)
    return;

  g_autoptr(TfSparse) holders = tf_sparse_transpose_if(!preprocessing.is_flipped, source->values);
  g_autofree guint8 *is_dropped = g_new0(guint8, holders->rows + 1);
  Relation relation = {index, preprocessing.is_flipped ? source->rows : source->columns,
                       preprocessing.is_flipped, holders, is_dropped};
  g_autoptr(GArray) shared = find_shared(&relation, is_seed, n_seeds);
  if (shared->len == 0)
    return;

  g_autoptr(TfSparse) whole = source->values;
  definition->n_relatives +=
      drop_relatives(&relation, g_array_index(shared, TfDefiningDescriptor, 0).descriptor, is_seed);
  g_array_append_vals(definition->descriptors, shared->data, shared->len);
  source->values = tf_sparse_map(whole, keep_value, &relation);
}

TfDefinition *
tf_definition_find(const TfProblem *problem)
{
  const TfSparse *list = tf_problem_get_target(problem)->values;
  guint n_seeds = (guint)tf_sparse_count(list);
  g_autofree guint8 *is_seed = g_new(guint8, list->rows);
  TfDefinition *definition = g_new(TfDefinition, 1);

  *definition = (TfDefinition){g_array_new(FALSE, FALSE, sizeof(TfDefiningDescriptor)), 0,
                               tf_problem_copy(problem)};
  for (guint row = 0; row < list->rows; row++)
    is_seed[row] = tf_sparse_count_in_row(list, row) > 0;
  for (guint s = 0; n_seeds > 1 && s < problem->n_sources; s++)
    search_source(definition, s, is_seed, n_seeds);
  g_array_sort_with_data(definition->descriptors, compare_telling, &n_seeds);
  return definition;
}

void
tf_definition_free(TfDefinition *definition)
{
  g_array_unref(definition->descriptors);
  tf_problem_unref(definition->without);
  g_free(definition);
}

gboolean
tf_definition_is_exhausted(const TfDefinition *definition)
{
  for (guint i = 0; i < definition->descriptors->len; i++) {
    const TfDefiningDescriptor *found =
        &g_array_index(definition->descriptors, TfDefiningDescriptor, i);

    if (found->n_seeds >= NEARLY_ALL * found->n_objects)
      return TRUE;
  }
  return FALSE;
}
