/* An object's score is its mean similarity to the seeds. Its p-value is (1 + b) / (1 + n), where n
 * random seed sets do not contain the object and b of them give it at least that score. The p-value
 * of the seeds has the same form, for the mean similarity within a set. */

#include "config.h"

#include "explore/chaining.h"

#include "base/argsort.h"
#include "base/error.h"
#include "base/inflect.h"
#include "base/random.h"
#include "base/text.h"
#include "explore/path-similarity-private.h"
#include "explore/similar-private.h"
#include "matrix/entries.h"

#include <glib/gi18n.h>

#define MOST_DRAWS 999U
#define FEWEST_DRAWS 99U
#define MOST_CELLS (64U << 20) /* objects × draws */
#define DRAW_STREAM 0x5eed
#define TIE 1e-6 /* so that rounding does not decide between equal sets */

/* The sets are the seeds, the random draws, and then each seed alone. */
enum {
  SEED_SET,
  FIRST_DRAW
};

typedef struct {
  const TfProblemType *type;
  const GArray *seeds;
  guint count; /* of objects */
  guint n_draws;
  const TfSparse *sets;
  const TfSparse *sets_of; /* by object */
  const TfPathSimilarity *similarity;
} Search;

static TfSparse *
draw_sets(const Search *search, guint64 seed)
{
  TfRandom random = tf_random_make(seed, DRAW_STREAM);
  g_autoptr(TfEntries) entries = tf_entries_new();
  g_autofree guint *pool = tf_argsort_new_indices(search->count);
  guint size = search->seeds->len;
  guint first_alone = FIRST_DRAW + search->n_draws;

  for (guint s = 0; s < size; s++) {
    tf_entries_add(entries, SEED_SET, g_array_index(search->seeds, guint, s), 1.0 / size);
    tf_entries_add(entries, first_alone + s, g_array_index(search->seeds, guint, s), 1);
  }
  for (guint set = FIRST_DRAW; set < first_alone; set++)
    for (guint s = 0; s < size; s++) {
      gsize at = s + tf_random_below(&random, search->count - s);
      guint drawn = pool[at];

      pool[at] = pool[s];
      pool[s] = drawn;
      tf_entries_add(entries, set, drawn, 1.0 / size);
    }
  return tf_entries_finish(entries, first_alone + size, search->count, TF_MERGE_SUM, NULL);
}

static double
get_similarity(const Search *search, guint object, guint set)
{
  return tf_dense_get(search->similarity->to_sets, object, set);
}

static gboolean
is_seed(const Search *search, guint object)
{
  const TfSparse *sets_of = search->sets_of;

  return tf_sparse_count_in_row(sets_of, object) > 0 &&
         sets_of->indices[sets_of->starts[object]] == SEED_SET;
}

/* `object` must not be a seed, so that all sets that contain it are random draws. */
static double
get_p_value(const Search *search, guint object)
{
  const TfSparse *sets_of = search->sets_of;
  double threshold = get_similarity(search, object, SEED_SET) - TIE;
  guint as_high = 0;

  for (guint set = FIRST_DRAW; set < FIRST_DRAW + search->n_draws; set++)
    as_high += get_similarity(search, object, set) >= threshold;
  for (gsize at = sets_of->starts[object]; at < sets_of->starts[object + 1]; at++)
    as_high -= get_similarity(search, object, sets_of->indices[at]) >= threshold;
  return (1.0 + as_high) / (1 + search->n_draws - tf_sparse_count_in_row(sets_of, object));
}

static TfResultTable *
rank_others(const Search *search)
{
  g_autofree char *noun = tf_inflect(search->type->name, TF_MANY);
  g_autofree float *values = g_new(float, search->count);
  TfResultTable *table = tf_similar_begin_ranking(
      search->type,
      g_strdup_printf(_("Similarity runs from −1 to 1. The p-value is how often %s random seed "
                        "sets gave as much; it is not corrected for the number of %s."),
                      tf_text_count(search->n_draws).text, noun));

  for (guint i = 0; i < search->count; i++)
    values[i] = (float)get_similarity(search, i, SEED_SET);

  g_autofree guint *order = tf_argsort_descending(values, search->count);
  for (guint i = 0; i < search->count; i++)
    if (!is_seed(search, order[i]))
      tf_result_table_add_line(table, (double[]){table->count + 1, order[i], values[order[i]],
                                                 get_p_value(search, order[i])});
  return table;
}

/* Returns an object's mean similarity to the seeds other than the one at `left_out`. */
static double
get_similarity_without(const Search *search, guint object, guint left_out)
{
  guint size = search->seeds->len;

  return (size * get_similarity(search, object, SEED_SET) -
          get_similarity(search, object, FIRST_DRAW + search->n_draws + left_out)) /
         (size - 1);
}

static void
leave_seeds_out(const Search *search, TfSimilar *similar)
{
  guint size = search->seeds->len;

  for (guint s = 0; size > 1 && s < size; s++) {
    guint seed = g_array_index(search->seeds, guint, s);
    double own = get_similarity_without(search, seed, s);
    double above = 0;

    for (guint i = 0; i < search->count; i++) {
      double difference = get_similarity_without(search, i, s) - own;

      if (!is_seed(search, i))
        above += difference > TIE ? 1 : difference < -TIE ? 0 : 0.5;
    }
    tf_similar_add_left_out(similar, seed, above, own);
  }
}

/* Returns the mean similarity of two different objects of a set. */
static double
get_cohesion(const Search *search, guint set)
{
  const TfSparse *sets = search->sets;
  double size = search->seeds->len;
  double sum = 0;

  for (gsize at = sets->starts[set]; at < sets->starts[set + 1]; at++)
    sum += size * get_similarity(search, sets->indices[at], set) -
           search->similarity->to_self[sets->indices[at]];
  return sum / (size * (size - 1));
}

static double
test_cohesion(const Search *search)
{
  double threshold = get_cohesion(search, SEED_SET) - TIE;
  guint as_high = 0;

  for (guint set = FIRST_DRAW; set < FIRST_DRAW + search->n_draws; set++)
    as_high += get_cohesion(search, set) >= threshold;
  return (1.0 + as_high) / (1 + search->n_draws);
}

TfSimilar *
tf_chain_seeds(const TfModel *model, const TfSeeds *seeds, const GPtrArray *paths,
               const TfProgress *progress, GError **error)
{
  if (paths->len == 0) {
    tf_fail(error, TF_ERROR_REQUEST, _("Choose at least one path."));
    return NULL;
  }

  const TfProblemType *type = &model->problem->types[((TfMetaPath *)paths->pdata[0])->from];
  Search search = {type, seeds->objects, .count = tf_ids_count(type->ids)};

  search.n_draws = CLAMP(MOST_CELLS / search.count, FEWEST_DRAWS, MOST_DRAWS);
  g_autoptr(TfSparse) sets = draw_sets(&search, model->plan->fit.seed);
  g_autoptr(TfSparse) sets_of = tf_sparse_transpose(sets);
  g_autoptr(TfPathSimilarity) similarity =
      tf_path_similarity_measure(model, paths, sets, progress, error);
  if (!similarity)
    return NULL;
  search.sets = sets;
  search.sets_of = sets_of;
  search.similarity = similarity;

  TfSimilar *similar = tf_similar_begin(type, seeds);
  similar->n_draws = search.n_draws;
  similar->ranking = rank_others(&search);
  tf_result_table_add_notes(similar->ranking, seeds->notes);
  leave_seeds_out(&search, similar);
  similar->p_value = seeds->objects->len > 1 ? test_cohesion(&search) : NAN;
  tf_similar_set_verdict(similar, type,
                         _("The model was fitted with all that is known of the seeds, so the "
                           "figure is too high if they were picked for an annotation."));
  return similar;
}
