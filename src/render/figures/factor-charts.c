#include "config.h"

#include "render/figures/factor-charts.h"

#include "base/inflect.h"
#include "base/text.h"
#include "io/writers/write-matrix.h"
#include "matrix/product.h"

#include <glib/gi18n.h>

#define MOST_OBJECTS 600 /* about one for each pixel */
#define MOST_MODULES 24  /* whose names fit beside a heat map in a small window */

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
  TfChart *chart = tf_chart_new(title, type->name, _("Factor"));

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

/* `type` may be a private copy, which has no modules. */
static gboolean
find_basis(TfFactorBasis *basis, const TfFactorsChoice *choice, guint type,
           const TfProgress *progress, GError **error)
{
  gboolean has_modules = choice->modules && type < choice->model->problem->n_types;
  g_autoptr(TfModules) modules =
      has_modules ? tf_module_cache_get(choice->modules, choice->model, type, progress, error)
                  : NULL;

  *basis =
      tf_factor_basis_make(choice->model->members[choice->member].factors->factors[type]->columns,
                           modules, choice->member);
  return modules || !has_modules;
}

static guint
count_shown(const TfFactorBasis *basis)
{
  return MIN(tf_ids_count(basis->names), basis->rotation.forward ? MOST_MODULES : G_MAXUINT);
}

/* Returns matrix · change, or a copy of `matrix` if `change` is NULL. */
static TfDense *
change_basis(const TfDense *matrix, const TfDense *change)
{
  return change ? tf_product_new(matrix, TF_PLAIN, change, TF_PLAIN)
                : tf_dense_convert(matrix, matrix->precision);
}

/* Returns the transpose of the columns of `matrix` that the heat map shows. */
static TfDense *
turn_shown(const TfDense *matrix, const TfFactorBasis *basis)
{
  g_autoptr(TfDense) turned = tf_dense_transpose(matrix);
  TfDense shown = tf_dense_view_rows(turned, 0, count_shown(basis));

  return tf_dense_convert(&shown, shown.precision);
}

static void
add_factors(TfAxis *axis, const TfFactorBasis *basis, const guint *order)
{
  for (guint i = 0; i < count_shown(basis); i++)
    tf_axis_add_category(axis, tf_ids_get(basis->names, order[i]));
}

/* Takes ownership of `chart`, `factors` and `top`. */
static TfFactorsDisplay *
make_display(TfChart *chart, guint *factors, const TfFactorBasis *basis, TfResultTable *top)
{
  return g_memdup2(&(TfFactorsDisplay){chart, factors, tf_ids_ref(basis->names), top},
                   sizeof(TfFactorsDisplay));
}

static TfFactorsDisplay *
display_factor(const TfFactorsChoice *choice, const char *title, const TfProgress *progress,
               GError **error)
{
  const TfProblemType *type = get_type(choice);
  g_auto(TfFactorBasis) basis = {0};

  if (!find_basis(&basis, choice, choice->matrix, progress, error))
    return NULL;

  g_autoptr(TfDense) factor =
      change_basis(tf_factors_choice_get_matrix(choice), basis.rotation.forward);
  g_autoptr(TfDense) by_factor = turn_shown(factor, &basis);
  g_autoptr(TfDense) shown = tf_dense_transpose(by_factor);

  /* A rotation leaves small negative weights, which mean no more than zeros do. */
  for (guint i = 0; i < shown->rows; i++)
    for (guint c = 0; c < shown->columns; c++)
      tf_dense_set(shown, i, c, MAX(tf_dense_get(shown, i, c), 0));

  g_autoptr(TfFactorMap) map = tf_factor_map_new(shown, MOST_OBJECTS, TRUE, progress, error);
  if (!map)
    return NULL;

  g_autoptr(TfDense) values = tf_dense_transpose(map->values);
  TfChart *chart = begin_factor_chart(title, type, map->values->rows);
  add_factors(&chart->y, &basis, map->columns);
  for (guint i = 0; i < map->values->rows; i++)
    tf_axis_add_category(&chart->x, tf_problem_type_get_label(type, map->rows[i]));
  tf_chart_set_heat_map(chart, values, TF_COLORS_SEQUENTIAL, _("Weight"));

  /* The choice of a factor may stem from another basis, which had more. */
  guint listed = choice->factor < factor->columns ? choice->factor : TF_NONE;
  return make_display(chart, g_steal_pointer(&map->columns), &basis,
                      tf_factor_map_list_top(type, factor, &basis, listed));
}

/* Between rotated factors, the core matrix is dual_rowsᵀ · S · dual_columns. */
static TfFactorsDisplay *
display_core(const TfFactorsChoice *choice, const char *title, const TfProgress *progress,
             GError **error)
{
  const TfProblemSource *relation = get_relation(choice);
  const TfScaledSource *part =
      &choice->model->scaled_problem->parts[choice->matrix - choice->model->problem->n_types];
  g_auto(TfFactorBasis) rows = {0};
  g_auto(TfFactorBasis) columns = {0};

  if (!find_basis(&rows, choice, part->is_flipped ? part->far : part->near, progress, error) ||
      !find_basis(&columns, choice, part->is_flipped ? part->near : part->far, progress, error))
    return NULL;

  g_autoptr(TfDense) half =
      change_basis(tf_factors_choice_get_matrix(choice), columns.rotation.dual);
  g_autoptr(TfDense) turned = turn_shown(half, &columns);
  g_autoptr(TfDense) whole = change_basis(turned, rows.rotation.dual);
  g_autoptr(TfDense) shown = turn_shown(whole, &rows);
  g_autoptr(TfFactorMap) map = tf_factor_map_new(shown, shown->rows, FALSE, progress, error);
  if (!map)
    return NULL;

  TfChart *chart = begin_core_chart(title, choice->model->problem, relation);
  add_factors(&chart->y, &rows, map->rows);
  add_factors(&chart->x, &columns, map->columns);
  tf_chart_set_heat_map(chart, map->values, TF_COLORS_DIVERGING, _("Weight"));
  return make_display(chart, g_steal_pointer(&map->rows), &rows, NULL);
}

TfFactorsDisplay *
tf_factors_display_new(const TfFactorsChoice *choice, const TfProgress *progress, GError **error)
{
  g_autofree char *title = get_title(choice);

  return get_type(choice) ? display_factor(choice, title, progress, error)
                          : display_core(choice, title, progress, error);
}

void
tf_factors_display_free(TfFactorsDisplay *display)
{
  tf_chart_unref(display->chart);
  g_free(display->factors);
  tf_ids_unref(display->names);
  g_clear_pointer(&display->top, tf_result_table_unref);
  g_free(display);
}
