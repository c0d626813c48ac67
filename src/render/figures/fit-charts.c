#include "config.h"

#include "render/figures/fit-charts.h"

#include "render/chart/axis.h"

#include <glib/gi18n.h>

#define MOST_POINTS 60000

static guint
count_relations(const char *const *names)
{
  return names ? g_strv_length((GStrv)names) : 0;
}

static char *
name_relation(const char *const *names, guint relation, guint target)
{
  /* Translators: %s is the name of the relation that is predicted. */
  return relation == target ? g_strdup_printf(_("%s (target)"), names[relation])
                            : g_strdup(names[relation]);
}

/* Returns the relation at `place` in an order that puts the target first. */
static guint
pick_relation(guint place, guint target)
{
  return place == 0 ? target : place - (place <= target);
}

TfChart *
tf_fit_chart_convergence(const GArray *steps, const char *const *names, guint target)
{
  guint n_relations = count_relations(names);
  TfChart *chart = tf_chart_new(_("Convergence"), _("Iteration"), _("Squared error"));
  chart->x.scale = TF_SCALE_WHOLE;
  chart->y.scale = TF_SCALE_LOG;
  TfSeries *objective = tf_chart_add_series(chart, TF_SERIES_LINE, _("Objective"));
  objective->style = TF_STYLE_STRONG;
  for (guint place = 0; place < n_relations; place++) {
    g_autofree char *name = name_relation(names, pick_relation(place, target), target);
    tf_chart_add_series(chart, TF_SERIES_LINE, name)->style = place;
  }

  /* A very long fit is thinned, so that drawing it never stalls the window. */
  guint stride = (guint)((gsize)steps->len * (n_relations + 1) / MOST_POINTS) + 1;
  for (guint i = 0; i < steps->len; i++) {
    const TfStep *step = &g_array_index(steps, TfStep, i);
    if ((step->iteration - 1) % stride != 0)
      continue;
    /* A constraint that rewards similarity can make the objective negative. */
    if (step->objective <= 0)
      chart->y.scale = TF_SCALE_LINEAR;
    tf_series_add_to_curve(objective, step->member, step->iteration, step->objective);
    for (guint place = 0; place < n_relations; place++)
      tf_series_add_to_curve(tf_chart_get_series(chart, place + 1), step->member, step->iteration,
                             step->errors[pick_relation(place, target)]);
  }
  tf_chart_set_description(chart, _("The fit has settled once these lines, one for each member, "
                                    "are level; the objective is the sum of all errors and "
                                    "penalties."));
  return chart;
}

/* Returns the newest step of each member, with NULL for a member that has none yet. */
static GPtrArray *
find_last_steps(const GArray *steps)
{
  GPtrArray *last = g_ptr_array_new();
  for (guint i = 0; i < steps->len; i++) {
    TfStep *step = &g_array_index(steps, TfStep, i);
    if (step->member >= last->len)
      g_ptr_array_set_size(last, (int)step->member + 1);
    last->pdata[step->member] = step;
  }
  return last;
}

/* Returns the error as a share of the relation's own squared norm, if the step records that, so
 * that weights and units cancel. */
static double
measure_error(const TfStep *step, guint relation)
{
  if (!step->norms)
    return step->errors[relation];
  return step->norms[relation] > 0 ? step->errors[relation] / step->norms[relation] : 0;
}

static TfChart *
start_errors(gboolean as_shares)
{
  TfChart *chart = tf_chart_new(_("Error of Each Relation"),
                                as_shares ? _("Share left unexplained") : _("Squared error"), NULL);
  tf_chart_set_description(chart, _("How much of each relation the factors leave unexplained, as "
                                    "the mean and range over the members; much is left of sparse "
                                    "data even when the predictions are good."));
  if (as_shares) {
    chart->x.scale = TF_SCALE_PERCENT;
    chart->x.from = 0;
    chart->x.to = 1;
  }
  return chart;
}

TfChart *
tf_fit_chart_errors(const GArray *steps, const char *const *names, guint target)
{
  TfChart *chart = start_errors(steps->len == 0 || g_array_index(steps, TfStep, 0).norms);
  g_autoptr(GPtrArray) last = find_last_steps(steps);
  for (guint place = 0; last->len > 0 && place < count_relations(names); place++) {
    guint relation = pick_relation(place, target);
    TfExtent range = TF_EXTENT_EMPTY;
    double sum = 0;
    guint count = 0;
    for (guint member = 0; member < last->len; member++) {
      const TfStep *step = g_ptr_array_index(last, member);
      if (!step)
        continue;
      tf_extent_include(&range, measure_error(step, relation));
      sum += measure_error(step, relation);
      count++;
    }
    g_autofree char *name = name_relation(names, relation, target);
    /* A series for each bar gives it the colour of its line in the convergence chart. */
    tf_series_add_spread(tf_chart_add_series(chart, TF_SERIES_BARS, NULL), sum / MAX(count, 1),
                         tf_axis_add_category(&chart->y, name), count > 1 ? range.low : NAN,
                         count > 1 ? range.high : NAN);
  }
  return chart;
}
