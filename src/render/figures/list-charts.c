#include "config.h"

#include "render/figures/list-charts.h"

#include "fit/lists/list-scorer.h"
#include "render/chart/axis.h"

#include <glib/gi18n.h>

#define MOST_LISTS 4 /* with bars of their own */

typedef struct {
  guint source;
  double mean;
  TfExtent range;
} Weight;

static int
compare_weights(gconstpointer a, gconstpointer b)
{
  double first = ((const Weight *)a)->mean;
  double second = ((const Weight *)b)->mean;

  return (first < second) - (first > second);
}

/* `by_list` holds the weights of all sources, list after list. The target has a weight only if
 * there are other lists. */
static GArray *
rank_sources(const TfProblem *problem, const double *by_list, guint lists)
{
  GArray *weights = g_array_new(FALSE, FALSE, sizeof(Weight));

  for (guint s = 0; s < problem->n_sources; s++) {
    Weight weight = {s, 0, TF_EXTENT_EMPTY};

    for (gsize list = 0; list < lists; list++) {
      weight.mean += by_list[list * problem->n_sources + s] / lists;
      tf_extent_include(&weight.range, by_list[list * problem->n_sources + s]);
    }
    if (s != problem->target || weight.mean > 0)
      g_array_append_val(weights, weight);
  }
  g_array_sort(weights, compare_weights);
  return weights;
}

static void
add_bars(TfChart *chart, const TfProblem *problem, const GArray *weights, const double *by_list)
{
  const TfProblemType *type = &problem->types[tf_problem_get_target(problem)->columns];
  guint lists = tf_ids_count(type->ids);
  gboolean is_summary = lists > MOST_LISTS;

  for (guint list = 0; list < (is_summary ? 1 : lists); list++) {
    TfSeries *series = tf_chart_add_series(chart, TF_SERIES_BARS,
                                           is_summary  ? _("Mean and range over the lists")
                                           : lists > 1 ? tf_problem_type_get_label(type, list)
                                                       : NULL);

    for (guint place = 0; place < weights->len; place++) {
      const Weight *weight = &g_array_index(weights, Weight, place);

      if (is_summary)
        tf_series_add_spread(series, weight->mean, place, weight->range.low, weight->range.high);
      else
        tf_series_add(series, by_list[list * problem->n_sources + weight->source], place);
    }
  }
}

TfChart *
tf_fit_chart_source_weights(const TfModel *model)
{
  if (!model || model->problem->question != TF_QUESTION_LIST || !model->scorer)
    return NULL;

  const TfProblem *problem = model->problem;
  guint lists = tf_problem_get_target(problem)->values->columns;
  g_autofree double *by_list = g_new0(double, (gsize)lists * problem->n_sources);
  for (guint list = 0; list < lists; list++)
    tf_list_scorer_get_weights(model->scorer, list, by_list + (gsize)list * problem->n_sources);

  g_autoptr(GArray) weights = rank_sources(problem, by_list, lists);
  if (weights->len == 0 || g_array_index(weights, Weight, 0).mean == 0)
    return NULL;

  TfChart *chart = tf_chart_new(_("Weights of the Sources"), _("Share of the weight"), NULL);
  tf_chart_set_description(chart, _("Which sources carried the ranking. A source weighs more the "
                                    "better it tells the members from the others."));
  chart->x.scale = TF_SCALE_PERCENT;
  chart->x.from = 0;
  chart->x.to = 1;
  for (guint place = 0; place < weights->len; place++) {
    guint source = g_array_index(weights, Weight, place).source;

    tf_axis_add_category(&chart->y, source == problem->target ? _("The other lists")
                                                              : problem->sources[source].name);
  }
  add_bars(chart, problem, weights, by_list);
  return chart;
}
