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

/* The facets' part of the joint similarity, beside 1 for the known pairs. */
#define SIDE_SHARE 1.5

/* Stands for a neighbour with no pair, so that a lone weak neighbour is not believed in full. */
#define ABSTENTION 0.1

typedef struct {
  guint count;
  double power;
  double ridge;
} Rule;

static const Rule side_source_rule = {TF_NEIGHBOURS_PER_SOURCE, 2, 0};
static const Rule combined_rules[] = {
    [TF_VIEW_SIDE] = {TF_MOST_NEIGHBOURS, 3, 0.3},
    [TF_VIEW_JOINT] = {TF_MOST_NEIGHBOURS, 4, 0.5},
};

/* A term is a facet or, last, the known pairs. */
struct TfNeighbourIndex {
  const TfScaledProblem *scaled_problem;
  GArray *rows;  /* the objects in the pool */
  guint *places; /* per object: its place among them, or TF_NONE */
  TfSparse *unit_known;
  TfSimilarity **terms;
  double total_weight;
};

typedef struct {
  const TfNeighbourIndex *neighbour_index;
  TfObjects objects;
  TfSparse *unit_known;
  gboolean are_new;
  const GArray *rows;
  TfTopK **votes;
  TfTopK *ridges[TF_N_COMBINED_VIEWS];
  TfDense *closeness;
  const TfProgress *progress;
} Search;

static const TfSparse *
get_term(const TfNeighbourIndex *neighbour_index, guint term)
{
  return term < neighbour_index->scaled_problem->n_side_sources
             ? neighbour_index->scaled_problem->side_matrices[term]
             : neighbour_index->unit_known;
}

static double
get_weight(const TfNeighbourIndex *neighbour_index, TfCombinedView view, guint term)
{
  if (term == neighbour_index->scaled_problem->n_side_sources)
    return view == TF_VIEW_JOINT;
  return (view == TF_VIEW_JOINT ? SIDE_SHARE : 1) *
         tf_scaled_problem_get_side_source(neighbour_index->scaled_problem, term)->weight /
         neighbour_index->total_weight;
}

static int
compare_annotation(gconstpointer a, gconstpointer b, gpointer known)
{
  return (int)tf_sparse_row_count(known, *(const guint *)b) -
         (int)tf_sparse_row_count(known, *(const guint *)a);
}

TfNeighbourIndex *
tf_neighbour_index_new(const TfScaledProblem *scaled_problem, const TfSparse *known)
{
  TfNeighbourIndex *neighbour_index = g_new(TfNeighbourIndex, 1);

  *neighbour_index =
      (TfNeighbourIndex){.scaled_problem = scaled_problem,
                         .rows = tf_sparse_list_rows(known, TRUE),
                         .places = g_new(guint, known->rows),
                         .unit_known = tf_sparse_unit_rows(known),
                         .terms = g_new(TfSimilarity *, scaled_problem->n_side_sources + 1)};
  g_array_sort_with_data(neighbour_index->rows, compare_annotation, (gpointer)known);
  g_array_set_size(neighbour_index->rows, MIN(neighbour_index->rows->len, LARGEST_POOL));
  for (guint row = 0; row < known->rows; row++)
    neighbour_index->places[row] = TF_NONE;
  for (guint i = 0; i < neighbour_index->rows->len; i++)
    neighbour_index->places[g_array_index(neighbour_index->rows, guint, i)] = i;
  for (guint f = 0; f < scaled_problem->n_side_sources; f++)
    neighbour_index->total_weight += tf_scaled_problem_get_side_source(scaled_problem, f)->weight;
  for (guint term = 0; term <= scaled_problem->n_side_sources; term++) {
    g_autoptr(TfSparse) picked =
        tf_sparse_pick_rows(get_term(neighbour_index, term), (guint *)neighbour_index->rows->data,
                            neighbour_index->rows->len);

    neighbour_index->terms[term] = tf_similarity_new(picked);
  }
  return neighbour_index;
}

void
tf_neighbour_index_free(TfNeighbourIndex *neighbour_index)
{
  for (guint term = 0; term <= neighbour_index->scaled_problem->n_side_sources; term++)
    tf_similarity_free(neighbour_index->terms[term]);
  g_free(neighbour_index->terms);
  g_free(neighbour_index->places);
  g_array_unref(neighbour_index->rows);
  tf_sparse_unref(neighbour_index->unit_known);
  g_free(neighbour_index);
}

static void
regress(const Search *search, TfCombinedView view, guint row, TfRidge *ridge)
{
  const TfNeighbourIndex *neighbour_index = search->neighbour_index;
  const TfTopK *votes = search->votes[neighbour_index->scaled_problem->n_side_sources + view];
  const TfScoredPair *nearest = tf_top_k_get(votes, row);
  guint count = search->ridges[view]->counts[row] = votes->counts[row];
  guint objects[TF_MOST_NEIGHBOURS];
  guint places[TF_MOST_NEIGHBOURS];
  double penalties[TF_MOST_NEIGHBOURS];
  double similarities[TF_MOST_NEIGHBOURS];
  double weights[TF_MOST_NEIGHBOURS];

  if (count == 0)
    return;
  for (guint i = 0; i < count; i++) {
    objects[i] = nearest[i].column;
    places[i] = neighbour_index->places[objects[i]];
    penalties[i] = combined_rules[view].ridge;
    similarities[i] = nearest[i].score;
  }
  tf_ridge_begin(ridge, count);
  for (guint term = 0; term <= neighbour_index->scaled_problem->n_side_sources; term++) {
    const TfDense *dense = tf_similarity_get_dense(neighbour_index->terms[term]);
    double weight = get_weight(neighbour_index, view, term);

    if (weight > 0 && dense)
      tf_ridge_add_dense(ridge, dense, places, weight);
    else if (weight > 0)
      tf_ridge_add(ridge, get_term(neighbour_index, term), objects, weight);
  }
  tf_ridge_solve(ridge, penalties, similarities, weights);
  for (guint i = 0; i < count; i++)
    tf_top_k_get(search->ridges[view], row)[i] = (TfScoredPair){row, objects[i], (float)weights[i]};
}

/* Turns a row's similarities into votes, and returns their root mean square. */
static double
weigh_votes(TfTopK *votes, guint row, double power)
{
  TfScoredPair *nearest = tf_top_k_get(votes, row);
  double largest = 0;
  double squares = 0;
  double total = ABSTENTION;

  for (guint i = 0; i < votes->counts[row]; i++) {
    largest = MAX(largest, nearest[i].score);
    squares += nearest[i].score * nearest[i].score;
  }
  for (guint i = 0; i < votes->counts[row]; i++) {
    nearest[i].score = powf((float)(nearest[i].score / largest), (float)power);
    total += nearest[i].score;
  }
  for (guint i = 0; i < votes->counts[row]; i++)
    nearest[i].score /= (float)total;
  return sqrt(squares / votes->k);
}

static void
choose(const Search *search, guint view, guint row, TfDense *similarities, TfRidge *ridge)
{
  const TfNeighbourIndex *neighbour_index = search->neighbour_index;
  guint n_side_sources = neighbour_index->scaled_problem->n_side_sources;
  TfTopK *votes = search->votes[view];
  TfScoredPair *nearest = tf_top_k_get(votes, row);
  Rule rule = view < n_side_sources ? side_source_rule : combined_rules[view - n_side_sources];

  if (!search->are_new && neighbour_index->places[row] != TF_NONE)
    similarities->singles[neighbour_index->places[row]] = 0;
  tf_top_k_offer_row(votes, row, similarities->singles, similarities->columns);
  for (guint i = 0; i < votes->counts[row]; i++)
    nearest[i].column = g_array_index(neighbour_index->rows, guint, nearest[i].column);
  if (view >= n_side_sources)
    regress(search, view - n_side_sources, row, ridge);
  tf_dense_set(search->closeness, row, view, weigh_votes(votes, row, rule.power));
}

static gboolean
search_block(gsize index, gpointer data, GError **error)
{
  const Search *search = data;
  const TfNeighbourIndex *neighbour_index = search->neighbour_index;
  guint n_side_sources = neighbour_index->scaled_problem->n_side_sources;
  const guint *rows = (const guint *)search->rows->data + index * BLOCK_ROWS;
  guint count = MIN(BLOCK_ROWS, search->rows->len - index * BLOCK_ROWS);
  g_autoptr(TfDense) single = tf_dense_new(count, neighbour_index->rows->len, TF_SINGLE);
  g_autoptr(TfDense) side = tf_dense_new(count, neighbour_index->rows->len, TF_SINGLE);
  g_autoptr(TfRidge) ridge = tf_ridge_new(TF_MOST_NEIGHBOURS);

  for (guint f = 0; f < n_side_sources; f++) {
    tf_similarity_measure(neighbour_index->terms[f], search->objects.side_matrices[f], rows,
                          single);
    for (guint i = 0; i < count; i++) {
      TfDense own = tf_dense_view_rows(single, i, 1);
      TfDense sum = tf_dense_view_rows(side, i, 1);

      if (tf_sparse_row_count(search->objects.side_matrices[f], rows[i]) == 0)
        continue;
      choose(search, f, rows[i], &own, ridge);
      tf_add(get_weight(neighbour_index, TF_VIEW_SIDE, f), &own, &sum);
    }
  }
  tf_similarity_measure(neighbour_index->terms[n_side_sources], search->unit_known, rows, single);
  for (guint i = 0; i < count; i++) {
    TfDense joint = tf_dense_view_rows(single, i, 1);
    TfDense sum = tf_dense_view_rows(side, i, 1);

    choose(search, n_side_sources + TF_VIEW_SIDE, rows[i], &sum, ridge);
    if (tf_sparse_row_count(search->unit_known, rows[i]) == 0)
      continue;
    tf_add(SIDE_SHARE, &sum, &joint);
    choose(search, n_side_sources + TF_VIEW_JOINT, rows[i], &joint, ridge);
  }
  return tf_progress_check(search->progress, error);
}

static TfSparse *
finish(TfTopK *top, const TfNeighbourIndex *neighbour_index)
{
  g_autoptr(TfTopK) owned = top;

  return tf_top_k_to_sparse(owned, neighbour_index->unit_known->rows);
}

TfNeighbours *
tf_neighbour_index_search(const TfNeighbourIndex *neighbour_index, TfObjects objects,
                          gboolean are_new, const GArray *rows, const TfProgress *progress,
                          GError **error)
{
  guint n_side_sources = neighbour_index->scaled_problem->n_side_sources;
  guint n_views = n_side_sources + TF_N_COMBINED_VIEWS;
  g_autoptr(TfSparse) unit_known = tf_sparse_unit_rows(objects.known);
  g_autofree TfTopK **votes = g_new(TfTopK *, n_views);
  TfDense *closeness = tf_dense_new(objects.count, n_views, TF_SINGLE);
  Search search = {neighbour_index, objects, unit_known, are_new, rows,
                   votes,           {NULL},  closeness,  progress};
  guint n_blocks = neighbour_index->rows->len > 0 ? (rows->len + BLOCK_ROWS - 1) / BLOCK_ROWS : 0;

  for (guint f = 0; f < n_side_sources; f++)
    votes[f] = tf_top_k_new(TF_TOP_K_POSITIVE, objects.count, side_source_rule.count);
  for (guint view = 0; view < TF_N_COMBINED_VIEWS; view++) {
    votes[n_side_sources + view] =
        tf_top_k_new(TF_TOP_K_POSITIVE, objects.count, combined_rules[view].count);
    search.ridges[view] =
        tf_top_k_new(TF_TOP_K_POSITIVE, objects.count, combined_rules[view].count);
  }

  gboolean is_done = tf_parallel_try(n_blocks, search_block, &search, error);
  TfNeighbours *neighbours = g_new(TfNeighbours, 1);

  *neighbours = (TfNeighbours){n_views, g_new(TfSparse *, n_views), {NULL}, closeness};
  for (guint view = 0; view < n_views; view++)
    neighbours->votes[view] = finish(votes[view], neighbour_index);
  for (guint view = 0; view < TF_N_COMBINED_VIEWS; view++)
    neighbours->ridges[view] = finish(search.ridges[view], neighbour_index);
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
tf_neighbour_index_attribute(const TfNeighbourIndex *neighbour_index, TfCombinedView view, guint a,
                             guint b, double amount, double *by_source)
{
  const TfScaledProblem *scaled_problem = neighbour_index->scaled_problem;
  g_autofree double *parts = g_new(double, scaled_problem->n_side_sources + 1);
  double total = 0;

  for (guint term = 0; term <= scaled_problem->n_side_sources; term++) {
    const TfSparse *values = get_term(neighbour_index, term);

    parts[term] = get_weight(neighbour_index, view, term) *
                  fmax(tf_similarity_between(values, a, values, b), 0);
    total += parts[term];
  }
  for (guint term = 0; term <= scaled_problem->n_side_sources && total > 0; term++) {
    const TfScaledSource *part = term < scaled_problem->n_side_sources
                                     ? tf_scaled_problem_get_side_source(scaled_problem, term)
                                     : scaled_problem->target;

    by_source[part->source] += amount * parts[term] / total;
  }
}
