#include "predict/modules/module-links.h"

#include <math.h>

#define MOST_LINKS 3
#define LEAST_SHARE 0.1
#define LEAST_WEIGHT 0.33 /* of that of the module's median gene */

/* Returns a new array with the part of each rotated factor in a member's estimate of the pair. */
static double *
split_estimate(const TfLinearPredictor *predictor, const TfRotation *rotation, guint row,
               guint column)
{
  guint count = rotation->forward->columns;
  double *parts = g_new0(double, count);
  g_autofree double *coefficients = g_new0(double, count);

  for (guint k = 0; k < rotation->forward->rows; k++) {
    double weight = tf_dense_get(predictor->rows, row, k);
    double coefficient = tf_dense_get(predictor->columns, column, k);

    for (guint c = 0; c < count; c++) {
      parts[c] += weight * tf_dense_get(rotation->forward, k, c);
      coefficients[c] += coefficient * tf_dense_get(rotation->dual, k, c);
    }
  }
  for (guint c = 0; c < count; c++)
    parts[c] *= coefficients[c];
  return parts;
}

/* Adds each module's parts to `sums`, and returns the sum of all positive parts. */
static double
sum_parts(const TfModules *modules, const TfModel *model, guint row, guint column, double *sums)
{
  double total = 0;

  for (guint m = 0; modules->count > 0 && m < model->n_members; m++) {
    const TfRotation *rotation = &modules->rotations[m];
    g_autofree double *parts = split_estimate(&model->members[m].predictor, rotation, row, column);

    for (guint c = 0; c < rotation->forward->columns; c++)
      total += fmax(parts[c], 0);
    for (guint i = 0; i < modules->count; i++)
      if (modules->items[i].group.factors[m] != TF_NONE)
        sums[i] += parts[modules->items[i].group.factors[m]];
  }
  return total;
}

static gboolean
is_known(const TfProblem *problem, guint row, guint column)
{
  const TfSparse *implied = problem->annotations.implied;

  return tf_sparse_get(tf_problem_get_target(problem)->values, row, column) > 0 ||
         (implied && tf_sparse_get(implied, row, column) > 0);
}

/* Returns how far the gene's weight in the module is above the mean, summed over the members. */
static double
weigh(const TfModules *modules, const TfModule *module, const TfModel *model, guint row)
{
  double sum = -module->group.baseline;

  for (guint m = 0; m < model->n_members; m++) {
    const TfDense *forward = modules->rotations[m].forward;

    for (guint k = 0; module->group.factors[m] != TF_NONE && k < forward->rows; k++)
      sum += tf_dense_get(model->members[m].predictor.rows, row, k) *
             tf_dense_get(forward, k, module->group.factors[m]);
  }
  return sum;
}

/* Where the factors say next to nothing for a pair, a module that has little to do with the gene
 * can still have a large share. */
static gboolean
resembles(const TfModules *modules, const TfModule *module, const TfModel *model, guint row)
{
  guint median = tf_module_get_object(module, module->group.objects->len / 2);

  return weigh(modules, module, model, row) >= LEAST_WEIGHT * weigh(modules, module, model, median);
}

static gboolean
is_enriched(const TfModule *module, guint source, guint descriptor)
{
  for (guint i = 0; i < module->enrichments->len; i++) {
    const TfEnrichment *enrichment = &g_array_index(module->enrichments, TfEnrichment, i);

    if (enrichment->source == source && enrichment->descriptor == descriptor)
      return TRUE;
  }
  return FALSE;
}

static void
count_others(TfModuleLink *link, const TfProblem *problem, guint row, guint column)
{
  for (guint i = 0; i < link->module->group.objects->len; i++) {
    guint other = tf_module_get_object(link->module, i);

    link->has_row |= other == row;
    link->n_others += other != row;
    link->n_known += other != row && is_known(problem, other, column);
  }
}

static int
compare_links(gconstpointer a, gconstpointer b)
{
  double first = ((const TfModuleLink *)a)->share;
  double second = ((const TfModuleLink *)b)->share;

  return (first < second) - (first > second);
}

GArray *
tf_module_links_find(const TfModules *modules, const TfModel *model, guint row, guint column)
{
  GArray *links = g_array_new(FALSE, FALSE, sizeof(TfModuleLink));
  g_autofree double *sums = g_new0(double, modules->count + 1);
  double total = sum_parts(modules, model, row, column, sums);

  for (guint i = 0; total > 0 && i < modules->count; i++) {
    TfModuleLink link = {&modules->items[i], .share = sums[i] / total};

    if (link.share < LEAST_SHARE || !is_enriched(link.module, model->problem->target, column))
      continue;
    count_others(&link, model->problem, row, column);
    if (link.has_row || resembles(modules, link.module, model, row))
      g_array_append_val(links, link);
  }
  g_array_sort(links, compare_links);
  g_array_set_size(links, MIN(links->len, MOST_LINKS));
  return links;
}
