#include "fit/stacking/rules.h"

#include "base/parallel.h"
#include "matrix/nearest.h"
#include "matrix/ridge.h"

#define ROWS_PER_TASK 32

#define TERM_RIDGE 5.0
#define FEATURE_RIDGE 1.5

#define UNSEEN_OBJECTS 1.5 /* added to a feature's objects */

#define RELATING_BUDGET 1e11 /* multiplications: about a second */

/* Sums by index, which are cleared in the time that it took to fill them. */
typedef struct {
  float *sums;
  guint8 *is_used;
  guint *used;
  guint count;
} Tally;

static Tally
tally_make(guint size)
{
  return (Tally){g_new0(float, size + 1), g_new0(guint8, size + 1), g_new(guint, size + 1), 0};
}

static void
tally_clear(Tally *tally)
{
  g_free(tally->sums);
  g_free(tally->is_used);
  g_free(tally->used);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tally, tally_clear)

static void
tally_reset(Tally *tally)
{
  for (guint i = 0; i < tally->count; i++) {
    tally->sums[tally->used[i]] = 0;
    tally->is_used[tally->used[i]] = FALSE;
  }
  tally->count = 0;
}

/* Adds `scale` times a row, as far as it lies before the column `end`. */
static void
tally_add(Tally *tally, const TfSparse *matrix, guint row, guint end, double scale)
{
  for (gsize e = matrix->starts[row]; e < matrix->starts[row + 1] && matrix->indices[e] < end;
       e++) {
    guint index = matrix->indices[e];

    tally->used[tally->count] = index;
    tally->count += !tally->is_used[index];
    tally->is_used[index] = TRUE;
    tally->sums[index] += (float)(scale * matrix->values[e]);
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
  double *energies; /* per feature: its squared length plus its ridge */
} Regression;

static double
get_ridge(const TfRuleInputs *inputs, guint feature)
{
  return feature < inputs->n_terms ? TERM_RIDGE : FEATURE_RIDGE;
}

static void
regress_term(const Regression *regression, TfTopK *rule, guint term, Tally *tally, TfRidge *ridge)
{
  const TfSparse *by_feature = regression->inputs.by_feature;
  TfScoredPair *chosen = tf_top_k_get(rule, term);
  guint predictors[TF_MOST_REGRESSORS];
  double penalties[TF_MOST_REGRESSORS];
  double overlaps[TF_MOST_REGRESSORS];
  double weights[TF_MOST_REGRESSORS];

  tally_reset(tally);
  for (gsize e = by_feature->starts[term]; e < by_feature->starts[term + 1]; e++)
    tally_add(tally, regression->inputs.by_object, by_feature->indices[e], regression->end,
              by_feature->values[e]);
  for (guint i = 0; i < tally->count; i++) {
    guint feature = tally->used[i];
    float overlap = tally->sums[feature];

    if (feature >= regression->first && feature != term)
      tf_top_k_offer(rule, term,
                     (TfScoredPair){term, feature,
                                    (float)(overlap * overlap / regression->energies[feature])});
  }
  if (rule->counts[term] == 0)
    return;
  for (guint i = 0; i < rule->counts[term]; i++) {
    predictors[i] = chosen[i].column;
    penalties[i] = get_ridge(&regression->inputs, predictors[i]);
    overlaps[i] = tally->sums[predictors[i]];
  }
  tf_ridge_begin(ridge, rule->counts[term]);
  tf_ridge_add(ridge, by_feature, predictors, 1);
  tf_ridge_solve(ridge, penalties, overlaps, weights);
  for (guint i = 0; i < rule->counts[term]; i++)
    chosen[i].score = (float)weights[i];
}

static void
regress_terms(TfTopK *rule, guint first, guint end, gconstpointer data)
{
  const Regression *regression = data;
  g_auto(Tally) tally = tally_make(regression->end);
  g_autoptr(TfRidge) ridge = tf_ridge_new(TF_MOST_REGRESSORS);

  for (guint term = first; term < end; term++)
    regress_term(regression, rule, term, &tally, ridge);
}

TfSparse *
tf_rules_regress(TfRuleInputs inputs, guint first, guint end, const TfProgress *progress,
                 GError **error)
{
  const TfSparse *by_feature = inputs.by_feature;
  g_autofree double *energies = g_new(double, end + 1);

  for (guint feature = first; feature < end; feature++) {
    energies[feature] = get_ridge(&inputs, feature);
    for (gsize e = by_feature->starts[feature]; e < by_feature->starts[feature + 1]; e++)
      energies[feature] += by_feature->values[e] * by_feature->values[e];
  }

  g_autoptr(TfSparse) by_term =
      make_rule(inputs.n_terms, by_feature->rows, TF_MOST_REGRESSORS, regress_terms,
                &(Regression){inputs, first, end, energies}, progress, error);
  return by_term ? tf_sparse_transpose(by_term) : NULL;
}

typedef struct {
  const TfSparse *by_feature;
  const TfSparse *known;
  gboolean are_terms;
} Implication;

static void
imply_terms(TfTopK *rule, guint first, guint end, gconstpointer data)
{
  const Implication *implication = data;
  const TfSparse *by_feature = implication->by_feature;
  const TfSparse *known = implication->known;
  g_auto(Tally) tally = tally_make(known->columns);

  for (guint feature = first; feature < end; feature++) {
    double objects = UNSEEN_OBJECTS;

    tally_reset(&tally);
    for (gsize e = by_feature->starts[feature]; e < by_feature->starts[feature + 1]; e++) {
      objects += tf_sparse_row_count(known, by_feature->indices[e]) > 0;
      tally_add(&tally, known, by_feature->indices[e], known->columns, 1);
    }
    for (guint i = 0; i < tally.count; i++)
      if (!implication->are_terms || tally.used[i] != feature)
        tf_top_k_offer(
            rule, feature,
            (TfScoredPair){feature, tally.used[i], (float)(tally.sums[tally.used[i]] / objects)});
  }
}

TfSparse *
tf_rules_imply(const TfSparse *inputs, const TfSparse *known, const TfProgress *progress,
               GError **error)
{
  g_autoptr(TfSparse) by_feature = tf_sparse_transpose(inputs);

  return make_rule(by_feature->rows, known->columns, TF_MOST_IMPLIED_TERMS, imply_terms,
                   &(Implication){by_feature, known, inputs == known}, progress, error);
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
