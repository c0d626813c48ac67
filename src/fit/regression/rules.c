#include "fit/regression/rules.h"

#include "base/parallel.h"
#include "matrix/nearest.h"
#include "matrix/ridge.h"

#define ROWS_PER_TASK 32

#define TERM_RIDGE 5.0
#define DESCRIPTOR_RIDGE 1.5

#define UNSEEN_OBJECTS 1.5 /* added to the number of objects that have an input */

#define RELATING_BUDGET 2e10 /* multiplications: a few tenths of a second */

/* A sparse accumulator: sums by index, which are reset in time proportional to the indices used. */
typedef struct {
  float *sums;
  guint8 *is_used;
  guint *used;
  guint count;
} Accumulator;

static Accumulator
accumulator_make(guint size)
{
  return (Accumulator){g_new0(float, size + 1), g_new0(guint8, size + 1), g_new(guint, size + 1),
                       0};
}

static void
accumulator_clear(Accumulator *accumulator)
{
  g_free(accumulator->sums);
  g_free(accumulator->is_used);
  g_free(accumulator->used);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Accumulator, accumulator_clear)

static void
accumulator_reset(Accumulator *accumulator)
{
  for (guint i = 0; i < accumulator->count; i++) {
    accumulator->sums[accumulator->used[i]] = 0;
    accumulator->is_used[accumulator->used[i]] = FALSE;
  }
  accumulator->count = 0;
}

/* Adds `scale` times a row, as far as it lies before the column `end`. */
static void
accumulator_add(Accumulator *accumulator, const TfSparse *matrix, guint row, guint end,
                double scale)
{
  for (gsize e = matrix->starts[row]; e < matrix->starts[row + 1] && matrix->indices[e] < end;
       e++) {
    guint index = matrix->indices[e];

    accumulator->used[accumulator->count] = index;
    accumulator->count += !accumulator->is_used[index];
    accumulator->is_used[index] = TRUE;
    accumulator->sums[index] += (float)(scale * matrix->values[e]);
  }
}

/* Fills the rows of a rule from `first` up to `end`. */
typedef void (*FillFunc)(TfTopK *rule, guint first, guint end, gconstpointer data);

typedef struct {
  TfTopK *rule;
  FillFunc fill;
  gconstpointer data;
  guint rows_per_task;
  const TfProgress *progress;
} Filling;

static gboolean
fill_part(gsize index, gpointer data, GError **error)
{
  const Filling *filling = data;
  guint first = (guint)index * filling->rows_per_task;

  filling->fill(filling->rule, first, MIN(first + filling->rows_per_task, filling->rule->n_lists),
                filling->data);
  return tf_progress_check(filling->progress, error);
}

static TfSparse *
make_rule(guint rows, guint columns, guint width, FillFunc fill, gconstpointer data,
          const TfProgress *progress, GError **error)
{
  g_autoptr(TfTopK) rule = tf_top_k_new(TF_TOP_K_POSITIVE, rows, width);
  Filling filling = {rule, fill, data, MAX(ROWS_PER_TASK, rows / 256), progress};

  if (!tf_parallel_try((rows + filling.rows_per_task - 1) / filling.rows_per_task, fill_part,
                       &filling, error))
    return NULL;
  return tf_top_k_to_sparse(rule, columns);
}

typedef struct {
  TfRuleInputs inputs;
  guint first;
  guint end;
  double *ridged_norms; /* per input: its squared length plus its ridge */
} Regression;

static double
get_ridge(const TfRuleInputs *inputs, guint input)
{
  return input < inputs->n_terms ? TERM_RIDGE : DESCRIPTOR_RIDGE;
}

static void
regress_term(const Regression *regression, TfTopK *rule, guint term, Accumulator *accumulator,
             TfRidge *ridge)
{
  const TfSparse *by_input = regression->inputs.by_input;
  TfScoredPair *chosen = tf_top_k_get(rule, term);
  guint regressors[TF_MOST_REGRESSORS];
  double penalties[TF_MOST_REGRESSORS];
  double overlaps[TF_MOST_REGRESSORS];
  double weights[TF_MOST_REGRESSORS];

  accumulator_reset(accumulator);
  for (gsize e = by_input->starts[term]; e < by_input->starts[term + 1]; e++)
    accumulator_add(accumulator, regression->inputs.by_object, by_input->indices[e],
                    regression->end, by_input->values[e]);
  for (guint i = 0; i < accumulator->count; i++) {
    guint input = accumulator->used[i];
    float overlap = accumulator->sums[input];

    if (input >= regression->first && input != term)
      tf_top_k_offer(rule, term,
                     (TfScoredPair){term, input,
                                    (float)(overlap * overlap / regression->ridged_norms[input])});
  }
  if (rule->counts[term] == 0)
    return;
  for (guint i = 0; i < rule->counts[term]; i++) {
    regressors[i] = chosen[i].column;
    penalties[i] = get_ridge(&regression->inputs, regressors[i]);
    overlaps[i] = accumulator->sums[regressors[i]];
  }
  tf_ridge_begin(ridge, rule->counts[term]);
  tf_ridge_add(ridge, by_input, regressors, 1);
  tf_ridge_solve(ridge, penalties, overlaps, weights);
  for (guint i = 0; i < rule->counts[term]; i++)
    chosen[i].score = (float)weights[i];
}

static void
regress_terms(TfTopK *rule, guint first, guint end, gconstpointer data)
{
  const Regression *regression = data;
  g_auto(Accumulator) accumulator = accumulator_make(regression->end);
  g_autoptr(TfRidge) ridge = tf_ridge_new(TF_MOST_REGRESSORS);

  for (guint term = first; term < end; term++)
    regress_term(regression, rule, term, &accumulator, ridge);
}

TfSparse *
tf_rules_regress(TfRuleInputs inputs, guint first, guint end, const TfProgress *progress,
                 GError **error)
{
  const TfSparse *by_input = inputs.by_input;
  g_autofree double *ridged_norms = g_new(double, end + 1);

  for (guint input = first; input < end; input++) {
    ridged_norms[input] = get_ridge(&inputs, input);
    for (gsize e = by_input->starts[input]; e < by_input->starts[input + 1]; e++)
      ridged_norms[input] += by_input->values[e] * by_input->values[e];
  }

  g_autoptr(TfSparse) by_term =
      make_rule(inputs.n_terms, by_input->rows, TF_MOST_REGRESSORS, regress_terms,
                &(Regression){inputs, first, end, ridged_norms}, progress, error);
  return by_term ? tf_sparse_transpose(by_term) : NULL;
}

typedef struct {
  const TfSparse *by_input;
  const TfSparse *known;
} Implication;

static void
imply_terms(TfTopK *rule, guint first, guint end, gconstpointer data)
{
  const Implication *implication = data;
  const TfSparse *by_input = implication->by_input;
  const TfSparse *known = implication->known;
  g_auto(Accumulator) accumulator = accumulator_make(known->columns);

  for (guint input = first; input < end; input++) {
    double objects = UNSEEN_OBJECTS;

    accumulator_reset(&accumulator);
    for (gsize e = by_input->starts[input]; e < by_input->starts[input + 1]; e++) {
      objects += tf_sparse_count_in_row(known, by_input->indices[e]) > 0;
      accumulator_add(&accumulator, known, by_input->indices[e], known->columns, 1);
    }
    for (guint i = 0; i < accumulator.count; i++)
      tf_top_k_offer(rule, input,
                     (TfScoredPair){input, accumulator.used[i],
                                    (float)(accumulator.sums[accumulator.used[i]] / objects)});
  }
}

TfSparse *
tf_rules_imply(const TfSparse *inputs, const TfSparse *known, const TfProgress *progress,
               GError **error)
{
  g_autoptr(TfSparse) by_input = tf_sparse_transpose(inputs);

  return make_rule(by_input->rows, known->columns, TF_MOST_IMPLIED_TERMS, imply_terms,
                   &(Implication){by_input, known}, progress, error);
}

TfSparse *
tf_rules_relate(const TfSparse *profiles, const TfProgress *progress, GError **error)
{
  g_autoptr(TfTopK) rule =
      tf_nearest_find(profiles, TF_MOST_RELATED_TERMS, RELATING_BUDGET, progress, error);

  if (!rule)
    return NULL;
  for (guint term = 0; term < rule->n_lists; term++) {
    TfScoredPair *nearest = tf_top_k_get(rule, term);
    float total = 1;

    for (guint i = 0; i < rule->counts[term]; i++) {
      nearest[i].score *= nearest[i].score;
      total += nearest[i].score;
    }
    for (guint i = 0; i < rule->counts[term]; i++)
      nearest[i].score /= total;
  }

  g_autoptr(TfSparse) by_term = tf_top_k_to_sparse(rule, rule->n_lists);
  return tf_sparse_transpose(by_term);
}
