#include "config.h"

#include "render/figures/factor-charts.h"

#include "base/inflect.h"
#include "base/text.h"
#include "io/writers/write-matrix.h"

#include <glib/gi18n.h>

#define MOST_OBJECTS 600 /* about one for each pixel */

/* Returns the type of a chosen G, or NULL for S. */
static const TfProblemType *
get_type(const TfFactorsChoice *choice)
{
  const TfProblem *problem = choice->model->problem;

  return choice->matrix < problem->n_types ? &problem->types[choice->matrix] : NULL;
}

static const TfProblemSource *
get_relation(const TfFactorsChoice *choice)
{
  const TfProblem *problem = choice->model->problem;

  return &problem->sources[choice->matrix - problem->n_types];
}

static char *
get_title(const TfFactorsChoice *choice)
{
  return get_type(choice) ? g_strdup_printf(_("Factors of %s (G)"), get_type(choice)->name)
                          : g_strdup_printf(_("Links of %s (S)"), get_relation(choice)->name);
}

GPtrArray *
tf_factors_list_matrices(TfModel *model)
{
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);

  for (guint m = 0; m < model->problem->n_types + model->scaled_problem->n_relations; m++)
    g_ptr_array_add(names, get_title(&(TfFactorsChoice){model, .matrix = m}));
  return names;
}

const TfDense *
tf_factors_choice_get_matrix(const TfFactorsChoice *choice)
{
  const TfFactors *factors = choice->model->members[choice->member].factors;

  return get_type(choice) ? factors->factors[choice->matrix]
                          : factors->cores[choice->matrix - choice->model->problem->n_types];
}

gboolean
tf_factors_choice_write(const TfFactorsChoice *choice, const char *path, const TfProgress *progress,
                        GError **error)
{
  const TfProblemType *type = get_type(choice);
  const TfDense *matrix = tf_factors_choice_get_matrix(choice);
  g_autoptr(TfIds) rows = type ? tf_ids_ref(type->ids) : tf_factor_map_name_factors(matrix->rows);

  return tf_matrix_write(path, tf_writer_choose_format(path),
                         type ? type->name : get_relation(choice)->name, rows, NULL, matrix,
                         progress, error);
}

static TfChart *
begin_factor_chart(const char *title, const TfProblemType *type, guint shown)
{
  guint count = tf_ids_count(type->ids);
  g_autofree char *noun = tf_inflect(type->name, TF_MANY);
  g_autofree char *description =
      shown < count
          ? g_strdup_printf(_("The %s of all %s %s that lead a factor, those alike side by side. "
                              "Each factor is scaled to its largest weight."),
                            tf_text_count(shown).text, tf_text_count(count).text, noun)
          : g_strdup_printf(_("All %s, those alike side by side. Each factor is scaled to its "
                              "largest weight."),
                            noun);
  TfChart *chart = tf_chart_new(title, _("Factor"), type->name);

  tf_chart_set_description(chart, description);
  return chart;
}

static TfChart *
begin_core_chart(const char *title, const TfProblem *problem, const TfProblemSource *relation)
{
  g_autofree char *x = g_strdup_printf(_("Factor of %s"), problem->types[relation->columns].name);
  g_autofree char *y = g_strdup_printf(_("Factor of %s"), problem->types[relation->rows].name);
  TfChart *chart = tf_chart_new(title, x, y);

  tf_chart_set_description(chart, _("How strongly each factor of one type goes with each factor "
                                    "of the other in this relation, those alike side by side."));
  return chart;
}

TfFactorsDisplay *
tf_factors_display_new(const TfFactorsChoice *choice, const TfProgress *progress, GError **error)
{
  const TfProblemType *type = get_type(choice);
  const TfDense *matrix = tf_factors_choice_get_matrix(choice);
  g_autoptr(TfFactorMap) map =
      tf_factor_map_new(matrix, type ? MOST_OBJECTS : matrix->rows, type != NULL, progress, error);

  if (!map)
    return NULL;

  g_autofree char *title = get_title(choice);
  g_autoptr(TfIds) names = tf_factor_map_name_factors(MAX(map->values->rows, matrix->columns));
  TfChart *chart = type ? begin_factor_chart(title, type, map->values->rows)
                        : begin_core_chart(title, choice->model->problem, get_relation(choice));
  for (guint c = 0; c < matrix->columns; c++)
    tf_axis_add_category(&chart->x, tf_ids_get(names, map->columns[c]));
  for (guint i = 0; i < map->values->rows; i++)
    tf_axis_add_category(&chart->y, type ? tf_problem_type_get_label(type, map->rows[i])
                                         : tf_ids_get(names, map->rows[i]));
  tf_chart_set_heat_map(chart, map->values, type ? TF_COLORS_SEQUENTIAL : TF_COLORS_DIVERGING,
                        _("Weight"));

  TfFactorsDisplay *display = g_new(TfFactorsDisplay, 1);
  *display = (TfFactorsDisplay){chart, g_steal_pointer(&map->columns),
                                type ? tf_factor_map_list_top(type, matrix, choice->factor) : NULL};
  return display;
}

void
tf_factors_display_free(TfFactorsDisplay *display)
{
  tf_chart_unref(display->chart);
  g_free(display->factors);
  g_clear_pointer(&display->top, tf_result_table_unref);
  g_free(display);
}
