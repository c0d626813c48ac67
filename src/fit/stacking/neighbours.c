#include "fit/stacking/neighbours.h"

#include "base/parallel.h"
#include "matrix/elementwise.h"
#include "matrix/reshape.h"
#include "matrix/ridge.h"
#include "matrix/similarity.h"
#include "matrix/top-k.h"

/* Past this, only the best annotated objects serve as neighbours, so that a search grows in step
 * with the number of objects. */
#define LARGEST_POOL 20000

#define BLOCK_ROWS 32
#define MOST_NEIGHBOURS 48

/* The facets' part of the joint similarity, beside 1 for the known pairs. */
#define SIDE_SHARE 1.5

/* Stands for a neighbour with no pair, so that a lone weak neighbour is not believed in full. */
#define ABSTENTION 0.1

typedef struct {
  guint count;
  double power;
  double ridge;
} Rule;

static const Rule facet_rule = {20, 2, 0};
static const Rule combined_rules[] = {
    [TF_VIEW_SIDE] = {MOST_NEIGHBOURS, 3, 0.3},
    [TF_VIEW_JOINT] = {MOST_NEIGHBOURS, 4, 0.5},
};

/* A term is a facet or, last, the known pairs. */
struct TfPool {
  const TfSetup *setup;
  GArray *rows;  /* the objects in the pool */
  guint *places; /* per object: its place among them, or TF_NONE */
  TfSparse *unit_known;
  TfSimilarity **terms;
  double total_weight;
};

typedef struct {
  const TfPool *pool;
  TfObjects objects;
  TfSparse *unit_known;
  gboolean are_new;
  const GArray *rows;
  TfLeaders **votes;
  TfLeaders *ridges[TF_N_COMBINED_VIEWS];
  TfDense *closeness;
  const TfWork *work;
} Search;

static const TfSparse *
get_term(const TfPool *pool, guint term)
{
  return term < pool->setup->n_facets ? pool->setup->descriptions[term] : pool->unit_known;
}

static double
get_weight(const TfPool *pool, TfCombinedView view, guint term)
{
  if (term == pool->setup->n_facets)
    return view == TF_VIEW_JOINT;
  return (view == TF_VIEW_JOINT ? SIDE_SHARE : 1) * tf_setup_get_facet(pool->setup, term)->weight /
         pool->total_weight;
}

static int
compare_annotation(gconstpointer a, gconstpointer b, gpointer known)
{
  return (int)tf_sparse_row_count(known, *(const guint *)b) -
         (int)tf_sparse_row_count(known, *(const guint *)a);
}

TfPool *
tf_pool_new(const TfSetup *setup, const TfSparse *known)
{
  TfPool *pool = g_new(TfPool, 1);

  *pool = (TfPool){.setup = setup,
                   .rows = tf_sparse_list_rows(known, TRUE),
                   .places = g_new(guint, known->rows),
                   .unit_known = tf_sparse_unit_rows(known),
                   .terms = g_new(TfSimilarity *, setup->n_facets + 1)};
  g_array_sort_with_data(pool->rows, compare_annotation, (gpointer)known);
  g_array_set_size(pool->rows, MIN(pool->rows->len, LARGEST_POOL));
  for (guint row = 0; row < known->rows; row++)
    pool->places[row] = TF_NONE;
  for (guint i = 0; i < pool->rows->len; i++)
    pool->places[g_array_index(pool->rows, guint, i)] = i;
  for (guint f = 0; f < setup->n_facets; f++)
    pool->total_weight += tf_setup_get_facet(setup, f)->weight;
  for (guint term = 0; term <= setup->n_facets; term++) {
    g_autoptr(TfSparse) picked =
        tf_sparse_pick_rows(get_term(pool, term), (guint *)pool->rows->data, pool->rows->len);

    pool->terms[term] = tf_similarity_new(picked);
  }
  return pool;
}

void
tf_pool_free(TfPool *pool)
{
  for (guint term = 0; term <= pool->setup->n_facets; term++)
    tf_similarity_free(pool->terms[term]);
  g_free(pool->terms);
  g_free(pool->places);
  g_array_unref(pool->rows);
  tf_sparse_unref(pool->unit_known);
  g_free(pool);
}

static void
regress(const Search *search, TfCombinedView view, guint row, TfRidge *ridge)
{
  const TfPool *pool = search->pool;
  const TfLeaders *votes = search->votes[pool->setup->n_facets + view];
  const TfLeader *nearest = tf_leaders_get(votes, row);
  guint count = search->ridges[view]->counts[row] = votes->counts[row];
  guint objects[MOST_NEIGHBOURS];
  guint places[MOST_NEIGHBOURS];
  double penalties[MOST_NEIGHBOURS];
  double similarities[MOST_NEIGHBOURS];
  double weights[MOST_NEIGHBOURS];

  if (count == 0)
    return;
  for (guint i = 0; i < count; i++) {
    objects[i] = nearest[i].index;
    places[i] = pool->places[objects[i]];
    penalties[i] = combined_rules[view].ridge;
    similarities[i] = nearest[i].value;
  }
  tf_ridge_begin(ridge, count);
  for (guint term = 0; term <= pool->setup->n_facets; term++) {
    const TfDense *dense = tf_similarity_get_dense(pool->terms[term]);
    double weight = get_weight(pool, view, term);

    if (weight > 0 && dense)
      tf_ridge_add_dense(ridge, dense, places, weight);
    else if (weight > 0)
      tf_ridge_add(ridge, get_term(pool, term), objects, weight);
  }
  tf_ridge_solve(ridge, penalties, similarities, weights);
  for (guint i = 0; i < count; i++)
    tf_leaders_get(search->ridges[view], row)[i] = (TfLeader){objects[i], (float)weights[i]};
}

/* Turns a row's similarities into votes, and returns their root mean square. */
static double
weigh_votes(TfLeaders *votes, guint row, double power)
{
  TfLeader *nearest = tf_leaders_get(votes, row);
  double largest = 0;
  double squares = 0;
  double total = ABSTENTION;

  for (guint i = 0; i < votes->counts[row]; i++) {
    largest = MAX(largest, nearest[i].value);
    squares += nearest[i].value * nearest[i].value;
  }
  for (guint i = 0; i < votes->counts[row]; i++) {
    nearest[i].value = powf((float)(nearest[i].value / largest), (float)power);
    total += nearest[i].value;
  }
  for (guint i = 0; i < votes->counts[row]; i++)
    nearest[i].value /= (float)total;
  return sqrt(squares / votes->width);
}

static void
choose(const Search *search, guint view, guint row, TfDense *similarities, TfRidge *ridge)
{
  const TfPool *pool = search->pool;
  guint n_facets = pool->setup->n_facets;
  TfLeaders *votes = search->votes[view];
  TfLeader *nearest = tf_leaders_get(votes, row);
  Rule rule = view < n_facets ? facet_rule : combined_rules[view - n_facets];

  if (!search->are_new && pool->places[row] != TF_NONE)
    similarities->singles[pool->places[row]] = 0;
  tf_leaders_offer_all(votes, row, similarities->singles, similarities->columns);
  for (guint i = 0; i < votes->counts[row]; i++)
    nearest[i].index = g_array_index(pool->rows, guint, nearest[i].index);
  if (view >= n_facets)
    regress(search, view - n_facets, row, ridge);
  tf_dense_set(search->closeness, row, view, weigh_votes(votes, row, rule.power));
}

static gboolean
search_block(gsize index, gpointer data, GError **error)
{
  const Search *search = data;
  const TfPool *pool = search->pool;
  guint n_facets = pool->setup->n_facets;
  const guint *rows = (const guint *)search->rows->data + index * BLOCK_ROWS;
  guint count = MIN(BLOCK_ROWS, search->rows->len - index * BLOCK_ROWS);
  g_autoptr(TfDense) single = tf_dense_new(count, pool->rows->len, TF_SINGLE);
  g_autoptr(TfDense) side = tf_dense_new(count, pool->rows->len, TF_SINGLE);
  g_autoptr(TfRidge) ridge = tf_ridge_new(MOST_NEIGHBOURS);

  for (guint f = 0; f < n_facets; f++) {
    tf_similarity_measure(pool->terms[f], search->objects.descriptions[f], rows, single);
    for (guint i = 0; i < count; i++) {
      TfDense own = tf_dense_view_rows(single, i, 1);
      TfDense sum = tf_dense_view_rows(side, i, 1);

      if (tf_sparse_row_count(search->objects.descriptions[f], rows[i]) == 0)
        continue;
      choose(search, f, rows[i], &own, ridge);
      tf_add(get_weight(pool, TF_VIEW_SIDE, f), &own, &sum);
    }
  }
  tf_similarity_measure(pool->terms[n_facets], search->unit_known, rows, single);
  for (guint i = 0; i < count; i++) {
    TfDense joint = tf_dense_view_rows(single, i, 1);
    TfDense sum = tf_dense_view_rows(side, i, 1);

    choose(search, n_facets + TF_VIEW_SIDE, rows[i], &sum, ridge);
    if (tf_sparse_row_count(search->unit_known, rows[i]) == 0)
      continue;
    tf_add(SIDE_SHARE, &sum, &joint);
    choose(search, n_facets + TF_VIEW_JOINT, rows[i], &joint, ridge);
  }
  return tf_work_check(search->work, error);
}

static TfSparse *
finish(TfLeaders *leaders, const TfPool *pool)
{
  g_autoptr(TfLeaders) owned = leaders;

  return tf_leaders_to_sparse(owned, pool->unit_known->rows);
}

TfNeighbours *
tf_pool_search(const TfPool *pool, TfObjects objects, gboolean are_new, const GArray *rows,
               const TfWork *work, GError **error)
{
  guint n_facets = pool->setup->n_facets;
  guint n_views = n_facets + TF_N_COMBINED_VIEWS;
  g_autoptr(TfSparse) unit_known = tf_sparse_unit_rows(objects.known);
  g_autofree TfLeaders **votes = g_new(TfLeaders *, n_views);
  TfDense *closeness = tf_dense_new(objects.count, n_views, TF_SINGLE);
  Search search = {pool, objects, unit_known, are_new, rows, votes, {NULL}, closeness, work};
  guint n_blocks = pool->rows->len > 0 ? (rows->len + BLOCK_ROWS - 1) / BLOCK_ROWS : 0;

  for (guint f = 0; f < n_facets; f++)
    votes[f] = tf_leaders_new(objects.count, facet_rule.count);
  for (guint view = 0; view < TF_N_COMBINED_VIEWS; view++) {
    votes[n_facets + view] = tf_leaders_new(objects.count, combined_rules[view].count);
    search.ridges[view] = tf_leaders_new(objects.count, combined_rules[view].count);
  }

  gboolean is_done = tf_parallel_try(n_blocks, search_block, &search, error);
  TfNeighbours *neighbours = g_new(TfNeighbours, 1);

  *neighbours = (TfNeighbours){n_views, g_new(TfSparse *, n_views), {NULL}, closeness};
  for (guint view = 0; view < n_views; view++)
    neighbours->votes[view] = finish(votes[view], pool);
  for (guint view = 0; view < TF_N_COMBINED_VIEWS; view++)
    neighbours->ridges[view] = finish(search.ridges[view], pool);
  if (!is_done)
    g_clear_pointer(&neighbours, tf_neighbours_free);
  return neighbours;
}

void
tf_neighbours_free(TfNeighbours *neighbours)
{
  for (guint view = 0; view < neighbours->n_views; view++)
    tf_sparse_unref(neighbours->votes[view]);
  for (guint view = 0; view < TF_N_COMBINED_VIEWS; view++)
    tf_sparse_unref(neighbours->ridges[view]);
  tf_dense_unref(neighbours->closeness);
  g_free(neighbours->votes);
  g_free(neighbours);
}

void
tf_pool_split(const TfPool *pool, TfCombinedView view, guint a, guint b, double amount,
              double *by_source)
{
  const TfSetup *setup = pool->setup;
  g_autofree double *parts = g_new(double, setup->n_facets + 1);
  double total = 0;

  for (guint term = 0; term <= setup->n_facets; term++) {
    const TfSparse *values = get_term(pool, term);

    parts[term] =
        get_weight(pool, view, term) * fmax(tf_similarity_between(values, a, values, b), 0);
    total += parts[term];
  }
  for (guint term = 0; term <= setup->n_facets && total > 0; term++) {
    const TfPart *part = term < setup->n_facets ? tf_setup_get_facet(setup, term) : setup->target;

    by_source[part->source] += amount * parts[term] / total;
  }
}
