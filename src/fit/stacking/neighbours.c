#include "fit/stacking/neighbours.h"

#include "matrix/elementwise.h"
#include "matrix/reshape.h"
#include "matrix/ridge.h"
#include "matrix/scratch.h"
#include "matrix/similarity.h"
#include "matrix/top-k.h"

/* Past this, only the best annotated objects serve as neighbours, so that a search grows in step
 * with the number of objects. */
#define MOST_INDEXED 20000

#define BLOCK_ROWS 24U

/* The side sources' part of the joint similarity, beside 1 for the known pairs. */
#define SIDE_SHARE 1.5

/* The weight of an imagined neighbour with no pair, which keeps a lone neighbour from getting the
 * whole vote. */
#define EMPTY_VOTE 0.1

typedef struct {
  guint count;
  guint power;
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

/* The search for some rows. */
typedef struct {
  const TfNeighbourIndex *index;
  TfObjects objects;
  gboolean are_new;
  const guint *rows;
  TfRowNeighbours **found; /* per row, with room for all its lists at their full lengths */
  TfRidge *ridge;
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

/* Until close_gaps(), a list begins here, and its entry of `starts` holds its length. */
static gsize
get_offset(const TfNeighbourIndex *index, guint list)
{
  gsize of_sources = MIN(list, index->scaled_problem->n_side_sources);

  return of_sources * TF_NEIGHBOURS_PER_SOURCE + (list - of_sources) * TF_MOST_NEIGHBOURS;
}

static void
close_gaps(const TfNeighbourIndex *index, TfSparse *lists)
{
  for (guint list = 0; list < lists->rows; list++) {
    gsize from = get_offset(index, list), to = lists->starts[list];
    gsize count = lists->starts[list + 1];

    memmove(lists->indices + to, lists->indices + from, count * sizeof(guint));
    memmove(lists->values + to, lists->values + from, count * sizeof(double));
    lists->starts[list + 1] += to;
  }
}

/* The list of `view` holds the similarities of the neighbours at `places` of the index. */
static void
regress(const Search *search, TfCombinedView view, const guint *places, TfSparse *lists)
{
  const TfNeighbourIndex *index = search->index;
  guint n_side_sources = index->scaled_problem->n_side_sources;
  guint own = tf_row_neighbours_get_ridge_list(n_side_sources, view);
  gsize from = get_offset(index, n_side_sources + view), to = get_offset(index, own);
  guint count = (guint)(lists->starts[own + 1] = lists->starts[n_side_sources + view + 1]);
  const guint *objects = memcpy(lists->indices + to, lists->indices + from, count * sizeof(guint));
  double penalties[TF_MOST_NEIGHBOURS];

  if (count == 0)
    return;
  for (guint i = 0; i < count; i++)
    penalties[i] = combined_settings[view].ridge;
  tf_ridge_begin(search->ridge, count);
  for (guint input = 0; input <= n_side_sources; input++) {
    const TfDense *dense = tf_similarity_get_dense(index->similarities[input]);
    double weight = get_weight(index, view, input);

    if (weight > 0 && dense)
      tf_ridge_add_dense(search->ridge, dense, places, weight);
    else if (weight > 0)
      tf_ridge_add(search->ridge, get_input(index, input), objects, weight);
  }
  tf_ridge_solve(search->ridge, penalties, lists->values + from, lists->values + to);
}

/* Turns similarities into votes, and returns their root mean square. */
static double
weigh_votes(double *values, guint count, ViewSettings settings)
{
  double largest = 0;
  double squares = 0;
  double total = EMPTY_VOTE;

  for (guint i = 0; i < count; i++) {
    largest = MAX(largest, values[i]);
    squares += values[i] * values[i];
  }
  for (guint i = 0; i < count; i++) {
    double share = values[i] / largest;

    values[i] = share;
    for (guint power = 1; power < settings.power; power++)
      values[i] *= share;
    total += values[i];
  }
  for (guint i = 0; i < count; i++)
    values[i] /= total;
  return sqrt(squares / settings.count);
}

static void
choose(const Search *search, guint view, guint place, TfDense *similarities)
{
  const TfNeighbourIndex *index = search->index;
  guint n_side_sources = index->scaled_problem->n_side_sources;
  guint row = search->rows[place];
  TfSparse *lists = search->found[place]->lists;
  gsize offset = get_offset(index, view);
  ViewSettings settings =
      view < n_side_sources ? source_settings : combined_settings[view - n_side_sources];
  guint places[TF_MOST_NEIGHBOURS];

  if (!search->are_new && index->places[row] != TF_NONE)
    similarities->singles[index->places[row]] = 0;

  guint count =
      tf_select_largest(similarities->singles, similarities->columns, settings.count, places);
  lists->starts[view + 1] = count;
  for (guint i = 0; i < count; i++) {
    lists->indices[offset + i] = g_array_index(index->rows, guint, places[i]);
    lists->values[offset + i] = similarities->singles[places[i]];
  }
  if (view >= n_side_sources)
    regress(search, view - n_side_sources, places, lists);

  double closeness = weigh_votes(lists->values + offset, count, settings);
  if (view >= n_side_sources)
    search->found[place]->closeness[view - n_side_sources] = (float)closeness;
}

/* Compares the rows from `first` on with the index in one side source. `sums` has a row for each,
 * and `own` is scratch space of that shape. */
static void
add_source(const Search *search, guint source, guint first, TfDense *own, TfDense *sums)
{
  const TfSparse *values = search->objects.side_matrices[source];

  if (sums->rows == 1 && tf_sparse_count_in_row(values, search->rows[first]) == 0)
    return;
  tf_similarity_measure(search->index->similarities[source], values, search->rows + first, own);
  for (guint i = 0; i < sums->rows; i++) {
    TfDense similarities = tf_dense_view_rows(own, i, 1);
    TfDense sum = tf_dense_view_rows(sums, i, 1);

    if (tf_sparse_count_in_row(values, search->rows[first + i]) == 0)
      continue;
    choose(search, source, first + i, &similarities);
    tf_add(get_weight(search->index, TF_VIEW_SIDE, source), &similarities, &sum);
  }
}

/* `sum` comes with the row's similarities in the dense sources. */
static void
finish_row(const Search *search, guint place, TfDense *own, TfDense *sum)
{
  const TfNeighbourIndex *index = search->index;
  guint n_side_sources = index->scaled_problem->n_side_sources;

  for (guint s = 0; s < n_side_sources; s++)
    if (!tf_similarity_get_dense(index->similarities[s]))
      add_source(search, s, place, own, sum);
  choose(search, n_side_sources + TF_VIEW_SIDE, place, sum);
  if (tf_sparse_count_in_row(search->objects.known, search->rows[place]) == 0)
    return;
  tf_similarity_measure(index->similarities[n_side_sources], index->unit_known,
                        search->rows + place, own);
  tf_add(SIDE_SHARE, sum, own);
  choose(search, n_side_sources + TF_VIEW_JOINT, place, own);
}

/* A dense source is compared with many rows at once, and a sparse one with one row at a time, whose
 * similarities stay in the cache. */
static void
search_block(const Search *search, guint first, guint count)
{
  const TfNeighbourIndex *index = search->index;
  TfDense shape = {count, index->rows->len, TF_SINGLE, {NULL}};
  TfDense scratch[] = {shape, shape};
  TfDense *own = &scratch[0], *sums = &scratch[1];

  tf_scratch_matrices(TF_SCRATCH_CALLER, scratch, G_N_ELEMENTS(scratch));
  tf_dense_clear(sums);
  for (guint s = 0; s < index->scaled_problem->n_side_sources; s++)
    if (tf_similarity_get_dense(index->similarities[s]))
      add_source(search, s, first, own, sums);
  own->rows = 1;
  for (guint i = 0; i < count; i++) {
    TfDense sum = tf_dense_view_rows(sums, i, 1);

    finish_row(search, first + i, own, &sum);
  }
}

void
tf_neighbour_index_search_rows(const TfNeighbourIndex *index, TfObjects objects, gboolean are_new,
                               const guint *rows, guint count, TfRowNeighbours **found)
{
  guint n_lists = index->scaled_problem->n_side_sources + 2 * TF_N_COMBINED_VIEWS;
  g_autoptr(TfRidge) ridge = tf_ridge_new(TF_MOST_NEIGHBOURS);
  Search search = {index, objects, are_new, rows, found, ridge};

  for (guint i = 0; i < count; i++) {
    found[i] = g_new0(TfRowNeighbours, 1);
    found[i]->lists = tf_sparse_new(n_lists, index->unit_known->rows, get_offset(index, n_lists));
  }
  for (guint first = 0; first < count && index->rows->len > 0; first += BLOCK_ROWS)
    search_block(&search, first, MIN(BLOCK_ROWS, count - first));
  for (guint i = 0; i < count; i++) {
    close_gaps(index, found[i]->lists);
    tf_sparse_trim(found[i]->lists);
  }
}

void
tf_row_neighbours_free(TfRowNeighbours *neighbours)
{
  tf_sparse_unref(neighbours->lists);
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
