#include "config.h"

#include "render/figures/fit-charts.h"

#include "evaluate/measure-text.h"
#include "render/chart/axis.h"

#include <glib/gi18n.h>

#define MOST_POINTS 2000 /* on a line; more would stall the window */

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

/* Returns one value of `step`, or NaN if it has none. `first` is its member's first step. */
typedef double (*StepValueFunc)(const TfStep *step, const TfStep *first, guint relation);

typedef struct {
  TfExtent range;
  double sum;
  guint count;
} Summary;

static void
add_line(TfChart *chart, const char *name, guint style, const GArray *steps, StepValueFunc get,
         guint relation)
{
  TfSeries *series = tf_chart_add_series(chart, TF_SERIES_LINE, name);
  g_autoptr(GPtrArray) firsts = g_ptr_array_new();
  g_autoptr(GArray) summaries = g_array_new(FALSE, FALSE, sizeof(Summary));

  series->style = style;
  for (guint i = 0; i < steps->len; i++) {
    TfStep *step = &g_array_index(steps, TfStep, i);
    if (step->member >= firsts->len)
      g_ptr_array_set_size(firsts, (int)step->member + 1);
    if (!firsts->pdata[step->member])
      firsts->pdata[step->member] = step;
    while (summaries->len <= step->iteration)
      g_array_append_vals(summaries, &(Summary){TF_EXTENT_EMPTY, 0, 0}, 1);

    Summary *summary = &g_array_index(summaries, Summary, step->iteration);
    double value = get(step, firsts->pdata[step->member], relation);
    if (!isfinite(value))
      continue;
    tf_extent_include(&summary->range, value);
    summary->sum += value;
    summary->count++;
  }

  guint stride = summaries->len / MOST_POINTS + 1;
  for (guint iteration = 0; iteration < summaries->len; iteration++) {
    const Summary *summary = &g_array_index(summaries, Summary, iteration);
    gboolean has_band = summary->count > 1 && style != TF_STYLE_MUTED;
    if (summary->count > 0 && (iteration % stride == 0 || iteration + 1 == summaries->len))
      tf_series_add_spread(series, iteration, summary->sum / summary->count,
                           has_band ? summary->range.low : NAN,
                           has_band ? summary->range.high : NAN);
  }
}

static TfChart *
start_chart(const char *title, const char *y_title, const char *description)
{
  TfChart *chart = tf_chart_new(title, _("Iteration"), y_title);
  chart->x.scale = TF_SCALE_WHOLE;
  chart->y.from = 0;
  tf_chart_set_description(chart, description);
  return chart;
}

static double
get_quality(const TfStep *step, const TfStep *first, guint relation)
{
  return step->baseline > 0 ? step->quality : NAN;
}

static double
get_baseline(const TfStep *step, const TfStep *first, guint relation)
{
  return step->baseline > 0 ? step->baseline : NAN;
}

TfChart *
tf_fit_chart_learning(const GArray *steps, TfQuestion question)
{
  TfChart *chart =
      start_chart(_("Held-out Quality"), _("Average precision"),
                  question == TF_QUESTION_INTERACTIONS
                      ? _("How well the factors find links that were hidden from them. They give "
                          "the modules, while the predictions rest on other evidence. The band "
                          "spans the members of the ensemble.")
                      : _("How well the factors find pairs and whole objects that were hidden from "
                          "them, before "
                          "direct evidence is added. The band spans the members of the ensemble."));
  if (question == TF_QUESTION_LIST)
    return chart;
  add_line(chart, _("Factors alone"), 0, steps, get_quality, 0);
  add_line(chart, _(tf_ranker_get_choice(TF_RANKER_FREQUENCY, question, TF_HOLDOUT_PAIRS)->title),
           TF_STYLE_MUTED, steps, get_baseline, 0);
  return chart;
}

/* A constraint that rewards similarity can make the objective negative. */
static double
get_objective(const TfStep *step, const TfStep *first, guint relation)
{
  return first->objective > 0 ? step->objective / first->objective : NAN;
}

/* In a share, weights and units cancel. */
static double
get_error(const TfStep *step, const TfStep *first, guint relation)
{
  return step->errors[relation] / (step->norms ? step->norms : first->errors)[relation];
}

TfChart *
tf_fit_chart_convergence(const GArray *steps, const char *const *names, guint target)
{
  gboolean has_norms = steps->len == 0 || g_array_index(steps, TfStep, 0).norms;
  TfChart *chart = start_chart(
      _("Convergence"), has_norms ? _("Share left unexplained") : _("Share of the first error"),
      _("The fit has settled once the lines are level. Much of a sparse relation stays unexplained "
        "even when the predictions are good. The objective is the sum of all errors."));
  chart->y.scale = TF_SCALE_PERCENT;
  chart->y.to = 1;
  add_line(chart, _("Objective"), TF_STYLE_STRONG, steps, get_objective, 0);
  for (guint place = 0; place < count_relations(names); place++) {
    guint relation = pick_relation(place, target);
    g_autofree char *name = name_relation(names, relation, target);
    add_line(chart, name, place, steps, get_error, relation);
  }
  return chart;
}
