#include "fit/stacking/neighbours.h"

#include "base/parallel.h"
#include "matrix/elementwise.h"
#include "matrix/reshape.h"
#include "matrix/ridge.h"
#include "matrix/similarity.h"
#include "matrix/top-k.h"

/* Past this, only the best annotated objects serve as neighbours, so that a search grows in step
 * with the number of objects. */
#define MOST_INDEXED 20000

#define BLOCK_ROWS 32

/* The side sources' part of the joint similarity, beside 1 for the known pairs. */
#define SIDE_SHARE 1.5

/* The weight of an imagined neighbour with no pair, which keeps a lone neighbour from getting the
 * whole vote. */
#define EMPTY_VOTE 0.1

typedef struct {
  guint count;
  double power;
  double ridge;
} ViewSettings;

static const ViewSettings source_settings = {TF_NEIGHBOURS_PER_SOURCE, 2, 0};
static const ViewSettings combined_settings[] = {
    [TF_VIEW_SIDE] = {TF_MOST_NEIGHBOURS, 3, 0.3},
    [TF_VIEW_JOINT] = {TF_MOST_NEIGHBOURS, 4, 0.5},
};

/* The inputs of the index are the side sources, in their order, and then the known pairs. */
struct TfNeighbourIndex {
  const TfScaledProblem *scaled_problem;
  GArray *rows;                /* the indexed objects */
  guint *places;               /* per object: its place among them, or TF_NONE */
  TfSparse *unit_known;        /* the known pairs, in rows of length 1 */
  TfSimilarity **similarities; /* per input */
  double total_weight;         /* of the side sources */
};

typedef struct {
  const TfNeighbourIndex *index;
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
get_input(const TfNeighbourIndex *index, guint input)
{
  return input < index->scaled_problem->n_side_sources ? index->scaled_problem->side_matrices[input]
                                                       : index->unit_known;
}

static double
get_weight(const TfNeighbourIndex *index, TfCombinedView view, guint input)
{
  if (input == index->scaled_problem->n_side_sources)
    return view == TF_VIEW_JOINT;
  return (view == TF_VIEW_JOINT ? SIDE_SHARE : 1) *
         tf_scaled_problem_get_side_source(index->scaled_problem, input)->weight /
         index->total_weight;
}

static int
compare_annotation(gconstpointer a, gconstpointer b, gpointer known)
{
  return (int)tf_sparse_count_in_row(known, *(const guint *)b) -
         (int)tf_sparse_count_in_row(known, *(const guint *)a);
}

TfNeighbourIndex *
tf_neighbour_index_new(const TfScaledProblem *scaled_problem, const TfSparse *known)
{
  TfNeighbourIndex *index = g_new(TfNeighbourIndex, 1);

  *index =
      (TfNeighbourIndex){.scaled_problem = scaled_problem,
                         .rows = tf_sparse_list_rows(known, TRUE),
                         .places = g_new(guint, known->rows),
                         .unit_known = tf_sparse_unit_rows(known),
                         .similarities = g_new(TfSimilarity *, scaled_problem->n_side_sources + 1)};
  g_array_sort_with_data(index->rows, compare_annotation, (gpointer)known);
  g_array_set_size(index->rows, MIN(index->rows->len, MOST_INDEXED));
  for (guint row = 0; row < known->rows; row++)
    index->places[row] = TF_NONE;
  for (guint i = 0; i < index->rows->len; i++)
    index->places[g_array_index(index->rows, guint, i)] = i;
  for (guint s = 0; s < scaled_problem->n_side_sources; s++)
    index->total_weight += tf_scaled_problem_get_side_source(scaled_problem, s)->weight;
  for (guint input = 0; input <= scaled_problem->n_side_sources; input++) {
    g_autoptr(TfSparse) picked =
        tf_sparse_pick_rows(get_input(index, input), (guint *)index->rows->data, index->rows->len);

    index->similarities[input] = tf_similarity_new(picked);
  }
  return index;
}

void
tf_neighbour_index_free(TfNeighbourIndex *index)
{
  for (guint input = 0; input <= index->scaled_problem->n_side_sources; input++)
    tf_similarity_free(index->similarities[input]);
  g_free(index->similarities);
  g_free(index->places);
  g_array_unref(index->rows);
  tf_sparse_unref(index->unit_known);
  g_free(index);
}

static void
regress(const Search *search, TfCombinedView view, guint row, TfRidge *ridge)
{
  const TfNeighbourIndex *index = search->index;
  const TfTopK *votes = search->votes[index->scaled_problem->n_side_sources + view];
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
    places[i] = index->places[objects[i]];
    penalties[i] = combined_settings[view].ridge;
    similarities[i] = nearest[i].score;
  }
  tf_ridge_begin(ridge, count);
  for (guint input = 0; input <= index->scaled_problem->n_side_sources; input++) {
    const TfDense *dense = tf_similarity_get_dense(index->similarities[input]);
    double weight = get_weight(index, view, input);

    if (weight > 0 && dense)
      tf_ridge_add_dense(ridge, dense, places, weight);
    else if (weight > 0)
      tf_ridge_add(ridge, get_input(index, input), objects, weight);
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
  double total = EMPTY_VOTE;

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
  const TfNeighbourIndex *index = search->index;
  guint n_side_sources = index->scaled_problem->n_side_sources;
  TfTopK *votes = search->votes[view];
  TfScoredPair *nearest = tf_top_k_get(votes, row);
  ViewSettings settings =
      view < n_side_sources ? source_settings : combined_settings[view - n_side_sources];

  if (!search->are_new && index->places[row] != TF_NONE)
    similarities->singles[index->places[row]] = 0;
  tf_top_k_offer_row(votes, row, similarities->singles, similarities->columns);
  for (guint i = 0; i < votes->counts[row]; i++)
    nearest[i].column = g_array_index(index->rows, guint, nearest[i].column);
  if (view >= n_side_sources)
    regress(search, view - n_side_sources, row, ridge);

  double closeness = weigh_votes(votes, row, settings.power);
  if (view >= n_side_sources)
    tf_dense_set(search->closeness, row, view - n_side_sources, closeness);
}

static gboolean
search_block(gsize block, gpointer data, GError **error)
{
  const Search *search = data;
  const TfNeighbourIndex *index = search->index;
  guint n_side_sources = index->scaled_problem->n_side_sources;
  const guint *rows = (const guint *)search->rows->data + block * BLOCK_ROWS;
  guint count = MIN(BLOCK_ROWS, search->rows->len - block * BLOCK_ROWS);
  g_autoptr(TfDense) single = tf_dense_new(count, index->rows->len, TF_SINGLE);
  g_autoptr(TfDense) side = tf_dense_new(count, index->rows->len, TF_SINGLE);
  g_autoptr(TfRidge) ridge = tf_ridge_new(TF_MOST_NEIGHBOURS);

  for (guint s = 0; s < n_side_sources; s++) {
    tf_similarity_measure(index->similarities[s], search->objects.side_matrices[s], rows, single);
    for (guint i = 0; i < count; i++) {
      TfDense own = tf_dense_view_rows(single, i, 1);
      TfDense sum = tf_dense_view_rows(side, i, 1);

      if (tf_sparse_count_in_row(search->objects.side_matrices[s], rows[i]) == 0)
        continue;
      choose(search, s, rows[i], &own, ridge);
      tf_add(get_weight(index, TF_VIEW_SIDE, s), &own, &sum);
    }
  }
  tf_similarity_measure(index->similarities[n_side_sources], search->unit_known, rows, single);
  for (guint i = 0; i < count; i++) {
    TfDense joint = tf_dense_view_rows(single, i, 1);
    TfDense sum = tf_dense_view_rows(side, i, 1);

    choose(search, n_side_sources + TF_VIEW_SIDE, rows[i], &sum, ridge);
    if (tf_sparse_count_in_row(search->unit_known, rows[i]) == 0)
      continue;
    tf_add(SIDE_SHARE, &sum, &joint);
    choose(search, n_side_sources + TF_VIEW_JOINT, rows[i], &joint, ridge);
  }
  return tf_progress_check(search->progress, error);
}

static TfSparse *
finish(TfTopK *top, const TfNeighbourIndex *index)
{
  g_autoptr(TfTopK) owned = top;

  return tf_top_k_to_sparse(owned, index->unit_known->rows);
}

TfNeighbours *
tf_neighbour_index_search(const TfNeighbourIndex *index, TfObjects objects, gboolean are_new,
                          const GArray *rows, const TfProgress *progress, GError **error)
{
  guint n_side_sources = index->scaled_problem->n_side_sources;
  guint n_views = n_side_sources + TF_N_COMBINED_VIEWS;
  g_autoptr(TfSparse) unit_known = tf_sparse_unit_rows(objects.known);
  g_autofree TfTopK **votes = g_new(TfTopK *, n_views);
  TfDense *closeness = tf_dense_new(objects.count, TF_N_COMBINED_VIEWS, TF_SINGLE);
  Search search = {index, objects, unit_known, are_new, rows, votes, {NULL}, closeness, progress};
  guint n_blocks = index->rows->len > 0 ? (rows->len + BLOCK_ROWS - 1) / BLOCK_ROWS : 0;

  for (guint s = 0; s < n_side_sources; s++)
    votes[s] = tf_top_k_new(TF_TOP_K_POSITIVE, objects.count, source_settings.count);
  for (guint view = 0; view < TF_N_COMBINED_VIEWS; view++) {
    votes[n_side_sources + view] =
        tf_top_k_new(TF_TOP_K_POSITIVE, objects.count, combined_settings[view].count);
    search.ridges[view] =
        tf_top_k_new(TF_TOP_K_POSITIVE, objects.count, combined_settings[view].count);
  }

  gboolean is_done = tf_parallel_try(n_blocks, search_block, &search, error);
  TfNeighbours *neighbours = g_new(TfNeighbours, 1);

  *neighbours = (TfNeighbours){n_views, g_new(TfSparse *, n_views), {NULL}, closeness};
  for (guint view = 0; view < n_views; view++)
    neighbours->votes[view] = finish(votes[view], index);
  for (guint view = 0; view < TF_N_COMBINED_VIEWS; view++)
    neighbours->ridges[view] = finish(search.ridges[view], index);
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
tf_neighbour_index_attribute(const TfNeighbourIndex *index, TfCombinedView view, guint a, guint b,
                             double amount, double *by_source)
{
  const TfScaledProblem *scaled_problem = index->scaled_problem;
  g_autofree double *parts = g_new(double, scaled_problem->n_side_sources + 1);
  double total = 0;

  for (guint input = 0; input <= scaled_problem->n_side_sources; input++) {
    const TfSparse *values = get_input(index, input);

    parts[input] =
        get_weight(index, view, input) * fmax(tf_similarity_between(values, a, values, b), 0);
    total += parts[input];
  }
  for (guint input = 0; input <= scaled_problem->n_side_sources && total > 0; input++) {
    const TfScaledSource *part = input < scaled_problem->n_side_sources
                                     ? tf_scaled_problem_get_side_source(scaled_problem, input)
                                     : scaled_problem->target;

    by_source[part->source] += amount * parts[input] / total;
  }
}
