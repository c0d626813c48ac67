#include "config.h"

#include "explore/factor-map.h"

#include "base/argsort.h"
#include "base/inflect.h"
#include "matrix/cluster.h"
#include "matrix/elementwise.h"
#include "matrix/product.h"
#include "predict/modules/module-text.h"

#include <glib/gi18n.h>

#define TOP_OF_EACH 10

/* Returns the rows in order of falling value in one column. */
static guint *
order_column(const TfDense *matrix, guint column)
{
  g_autofree float *values = g_new(float, matrix->rows);

  for (guint i = 0; i < matrix->rows; i++)
    values[i] = (float)tf_dense_get(matrix, i, column);
  return tf_argsort_descending(values, matrix->rows);
}

/* Returns the rows in an order whose first `count` are every column's highest row, then every
 * column's second highest, and so on. */
static guint *
choose_leading_rows(const TfDense *matrix, guint count, const TfProgress *progress, GError **error)
{
  g_autofree float *standings = g_new0(float, matrix->rows);

  for (guint c = 0; count < matrix->rows && c < matrix->columns; c++) {
    if (!tf_progress_check(progress, error))
      return NULL;

    g_autofree guint *order = order_column(matrix, c);
    for (guint place = 0; place < count; place++)
      standings[order[place]] = MAX(standings[order[place]], (float)(count - place));
  }
  return tf_argsort_descending(standings, matrix->rows);
}

/* Returns the columns in the order of an average-linkage tree on the cosine distance. An empty
 * column is at distance 1 from all. */
static guint *
cluster_columns(const TfDense *matrix)
{
  guint count = matrix->columns;
  g_autoptr(TfDense) unit = tf_dense_convert(matrix, TF_DOUBLE);
  g_autoptr(TfDense) distances = tf_dense_new(count, count, TF_DOUBLE);
  g_autofree double *lengths = g_new(double, count);

  tf_normalize_columns(unit, lengths);
  tf_gram(unit, distances);
  for (gsize at = 0; at < tf_dense_count(distances); at++)
    distances->doubles[at] = isfinite(distances->doubles[at]) ? 1 - distances->doubles[at] : 1;

  g_autoptr(TfDendrogram) tree = tf_dendrogram_new(distances);
  return g_memdup2(tree->order, count * sizeof(guint));
}

static void
scale_to_one(TfDense *matrix)
{
  g_autofree double *scales = g_new0(double, matrix->columns);

  for (guint i = 0; i < matrix->rows; i++)
    for (guint c = 0; c < matrix->columns; c++)
      scales[c] = MAX(scales[c], fabs(tf_dense_get(matrix, i, c)));
  for (guint c = 0; c < matrix->columns; c++)
    scales[c] = scales[c] > FLT_MIN ? 1 / scales[c] : 0;
  tf_scale_columns(matrix, scales, matrix);
}

TfFactorMap *
tf_factor_map_new(const TfDense *matrix, guint most_rows, gboolean scales_columns,
                  const TfProgress *progress, GError **error)
{
  guint count = MIN(matrix->rows, most_rows);
  g_autofree guint *chosen = choose_leading_rows(matrix, count, progress, error);

  if (!chosen)
    return NULL;

  g_autoptr(TfDense) shown = tf_dense_pick_rows(matrix, chosen, count);
  if (scales_columns)
    scale_to_one(shown);

  g_autoptr(TfDense) turned = tf_dense_transpose(shown);
  TfFactorMap *map = g_new(TfFactorMap, 1);
  *map = (TfFactorMap){tf_dense_new(count, matrix->columns, matrix->precision),
                       cluster_columns(turned), cluster_columns(shown)};
  for (guint i = 0; i < count; i++) {
    for (guint c = 0; c < matrix->columns; c++)
      tf_dense_set(map->values, i, c, tf_dense_get(shown, map->rows[i], map->columns[c]));
    map->rows[i] = chosen[map->rows[i]];
  }
  return map;
}

void
tf_factor_map_free(TfFactorMap *map)
{
  tf_dense_unref(map->values);
  g_free(map->rows);
  g_free(map->columns);
  g_free(map);
}

TfIds *
tf_factor_map_name_factors(guint count)
{
  TfIds *names = tf_ids_new();

  for (guint i = 0; i < count; i++) {
    g_autofree char *name = g_strdup_printf("f%u", i + 1);

    tf_ids_add(names, name);
  }
  return names;
}

static TfDense *
pick_columns(const TfDense *matrix, const GArray *columns)
{
  g_autoptr(TfDense) turned = tf_dense_transpose(matrix);
  g_autoptr(TfDense) picked =
      tf_dense_pick_rows(turned, (const guint *)columns->data, columns->len);

  return tf_dense_transpose(picked);
}

TfFactorBasis
tf_factor_basis_make(guint rank, const TfModules *modules, guint member)
{
  g_autoptr(GArray) factors = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(TfIds) names = tf_ids_new();

  for (guint i = 0; modules && i < modules->count; i++) {
    const TfModule *module = &modules->items[i];
    g_autofree char *title = tf_module_format_title(module);

    if (module->group.factors[member] == TF_NONE)
      continue;
    g_array_append_val(factors, module->group.factors[member]);
    tf_ids_add(names, title);
  }
  if (!modules || factors->len == 0)
    return (TfFactorBasis){.names = tf_factor_map_name_factors(rank)};
  return (TfFactorBasis){g_steal_pointer(&names),
                         {pick_columns(modules->rotations[member].forward, factors),
                          pick_columns(modules->rotations[member].dual, factors)}};
}

void
tf_factor_basis_clear(TfFactorBasis *basis)
{
  g_clear_pointer(&basis->names, tf_ids_unref);
  tf_rotation_clear(&basis->rotation);
}

static char *
make_title(const TfProblemType *type, const TfFactorBasis *basis, guint column)
{
  g_autofree char *noun = tf_inflect(type->name, TF_MANY);

  if (column == TF_NONE)
    return g_strdup_printf(_("The top %s of each factor"), noun);
  if (basis->rotation.forward)
    /* Translators: such as "The genes of M3 autophagy". */
    return g_strdup_printf(_("The %s of %s"), noun, tf_ids_get(basis->names, column));
  return g_strdup_printf(_("The %s of factor f%u"), noun, column + 1);
}

TfResultTable *
tf_factor_map_list_top(const TfProblemType *type, const TfDense *factor, const TfFactorBasis *basis,
                       guint column)
{
  guint most = column == TF_NONE ? MIN(TOP_OF_EACH, factor->rows) : factor->rows;
  TfResultTable *table =
      tf_result_table_new(make_title(type, basis, column),
                          g_strdup(_("The weight is how strongly each belongs to the factor.")));
  TfIds *titles = NULL;

  if (basis->rotation.forward) {
    titles = tf_result_table_add_texts(table, "module", _("Module"));
    table->columns[0].is_wide = TRUE;
    table->columns[0].is_hidden = column != TF_NONE;
  } else {
    tf_result_table_add_numbers(table, TF_RESULT_COUNT, "factor", _("Factor"));
  }
  tf_result_table_add_objects(table, "", type);
  tf_result_table_add_numbers(table, TF_RESULT_NUMBER, "weight", _("Weight"));
  for (guint c = 0; c < factor->columns; c++) {
    if (column != TF_NONE && c != column)
      continue;

    g_autofree guint *order = order_column(factor, c);
    double first = titles ? tf_ids_add(titles, tf_ids_get(basis->names, c)) : c + 1;
    for (guint i = 0; i < most && tf_dense_get(factor, order[i], c) > 0; i++)
      tf_result_table_add_line(table,
                               (double[]){first, order[i], tf_dense_get(factor, order[i], c)});
  }
  return table;
}
