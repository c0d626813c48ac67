#include "config.h"

#include "explore/reconstruct.h"

#include "base/text.h"
#include "matrix/product.h"
#include "predict/name-search.h"
#include "predict/top-pairs.h"

#include <glib/gi18n.h>

#define BLOCK_CELLS (2U << 20)

typedef struct {
  const TfModel *model;
  const TfCompletion *completion;
  const TfProblemSource *source; /* NULL for a longer chain */
  GArray *rows;                  /* of guint: the objects that match the searches */
  GArray *columns;
  GPtrArray *links; /* per member */
  GPtrArray *ends;  /* per member, the factor of `columns` */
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

static double
get_given(const Scan *scan, guint from, guint to)
{
  if (!scan->source)
    return 0;
  return scan->source->rows == scan->completion->chain->from
             ? tf_sparse_get(scan->source->values, from, to)
             : tf_sparse_get(scan->source->values, to, from);
}

static void
scan_block(const Scan *scan, const guint *rows, guint count, TfBest *best)
{
  const TfModel *model = scan->model;
  const TfChain *chain = scan->completion->chain;
  gboolean is_square = tf_setup_get_original(model->setup, chain->to) == chain->from;
  g_autoptr(TfDense) mean =
      tf_dense_new(count, scan->columns->len, tf_setup_get_precision(model->setup));

  for (guint m = 0; m < model->n_members; m++) {
    g_autoptr(TfDense) picked =
        tf_dense_pick_rows(model->members[m].factors->factors[chain->from], rows, count);
    g_autoptr(TfDense) profiles = tf_product_new(picked, TF_PLAIN, scan->links->pdata[m], TF_PLAIN);

    tf_multiply(1.0 / model->n_members, profiles, TF_PLAIN, scan->ends->pdata[m], TF_TRANSPOSED, 1,
                mean);
  }
  for (guint i = 0; i < count; i++)
    for (guint c = 0; c < mean->columns; c++) {
      TfScoredPair pair = {rows[i], g_array_index(scan->columns, guint, c),
                           (float)CLAMP(tf_dense_get(mean, i, c), -FLT_MAX, FLT_MAX)};

      if (pair.score >= best->floor && !(is_square && pair.row == pair.column) &&
          !(scan->completion->only_new && get_given(scan, pair.row, pair.column) != 0))
        tf_best_offer(best, pair);
    }
}

static gboolean
scan_all(const Scan *scan, TfBest *best, const TfWork *work, GError **error)
{
  const TfModel *model = scan->model;
  const TfChain *chain = scan->completion->chain;
  guint height = MAX(BLOCK_CELLS / scan->columns->len, 1);

  for (guint m = 0; m < model->n_members; m++) {
    const TfFactors *factors = model->members[m].factors;

    g_ptr_array_add(scan->links, tf_chain_multiply(chain, model->setup, factors));
    g_ptr_array_add(scan->ends,
                    tf_dense_pick_rows(factors->factors[chain->to], (guint *)scan->columns->data,
                                       scan->columns->len));
  }
  for (guint first = 0; first < scan->rows->len; first += height) {
    tf_work_report(work, _("Completing the values"), (double)first / scan->rows->len);
    if (!tf_work_check(work, error))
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
  if (tf_setup_is_classic(scan->model->setup))
    return _("The model’s version of this relation, in the units of the data after any transform.");
  if (scan->source == tf_problem_get_target(scan->model->problem))
    return _("What the factors alone make of the target, in scaled units. The run’s predictions "
             "weigh more evidence, and are the better guide.");
  return _("The recommended method scales each source, so the completed values are in scaled "
           "units: compare them with each other, not with the data.");
}

static TfListing *
list_best(const Scan *scan, TfBest *best)
{
  const TfChain *chain = scan->completion->chain;
  const TfProblemType *from = &scan->model->problem->types[chain->from];
  TfListing *listing = tf_listing_new(g_strdup_printf(_("Completed values of “%s”"), chain->name),
                                      g_strdup(explain(scan)));

  tf_listing_add_objects(listing, "", from);
  tf_listing_add_objects(listing, "column_", tf_chain_get_end(chain, scan->model->setup));
  tf_listing_add_numbers(listing, TF_LISTED_NUMBER, "completed", _("Completed"));
  if (scan->source && !scan->completion->only_new)
    tf_listing_add_numbers(listing, TF_LISTED_NUMBER, "given", _("In the data"));

  tf_best_sort(best);
  for (gsize i = 0; i < best->count; i++) {
    TfScoredPair pair = best->pairs[i];

    tf_listing_add_line(listing, (double[]){pair.row, pair.column, pair.score,
                                            get_given(scan, pair.row, pair.column)});
  }
  if (best->count == best->wanted)
    g_ptr_array_add(listing->notes,
                    g_strdup_printf(_("Only the %s highest are listed. Narrow either end to see "
                                      "all of its values."),
                                    tf_text_count(best->count).text));
  return listing;
}

TfListing *
tf_completed_list(const TfModel *model, const TfCompletion *completion, const TfWork *work,
                  GError **error)
{
  const TfChain *chain = completion->chain;
  const TfProblem *problem = model->problem;
  const TfPart *first = &model->setup->parts[chain->parts[0]];
  g_autoptr(GArray) rows = find_objects(&problem->types[chain->from], completion->from_search);
  g_autoptr(GArray) columns =
      find_objects(tf_chain_get_end(chain, model->setup), completion->to_search);
  g_autoptr(GPtrArray) links = g_ptr_array_new_with_free_func((GDestroyNotify)tf_dense_unref);
  g_autoptr(GPtrArray) ends = g_ptr_array_new_with_free_func((GDestroyNotify)tf_dense_unref);
  g_auto(TfBest) best = tf_best_make(completion->most);
  const TfProblemSource *source = chain->length == 1 ? &problem->sources[first->source] : NULL;
  Scan scan = {model, completion, source, rows, columns, links, ends};

  if (columns->len > 0 && !scan_all(&scan, &best, work, error))
    return NULL;
  return list_best(&scan, &best);
}
