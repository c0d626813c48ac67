#include "runs/store/stored-values-private.h"

#define N_MEASURES ((gsize)TF_N_ESTIMATORS * TF_N_VALUE_MEASURES)

static GVariant *
serialize_metrics(const TfValueMetrics *metrics)
{
  GVariantBuilder columns = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(uddd)"));
  GVariantBuilder points = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(dd)"));

  for (guint c = 0; c < metrics->n_columns; c++) {
    const TfColumnErrors *column = &metrics->columns[c];

    g_variant_builder_add(&columns, "(uddd)", column->hidden, column->rmse, column->correlation,
                          column->baseline_rmse);
  }
  for (guint p = 0; p < metrics->n_points; p++)
    g_variant_builder_add(&points, "(dd)", (double)metrics->points[p].measured,
                          (double)metrics->points[p].predicted);
  return g_variant_new("(t@adddda(uddd)a(dd))", (guint64)metrics->hidden,
                       g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, metrics->measures,
                                                 N_MEASURES, sizeof(double)),
                       metrics->lead, metrics->lead_margin, metrics->margin, &columns, &points);
}

GVariant *
tf_value_check_serialize(const TfValueCheck *check)
{
  GVariantBuilder kinds = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE(TF_STORED_VALUES));

  for (TfHoldoutKind kind = 0; kind < TF_N_HOLDOUT_KINDS; kind++)
    g_variant_builder_add_value(&kinds, serialize_metrics(&check->by_kind[kind]));
  return g_variant_builder_end(&kinds);
}

static gboolean
restore_metrics(GVariant *stored, TfHoldoutKind kind, guint n_columns, TfValueMetrics *metrics)
{
  g_autoptr(GVariant) measures = NULL;
  g_autoptr(GVariant) columns = NULL;
  g_autoptr(GVariant) points = NULL;
  guint64 hidden;
  gsize count;

  g_variant_get_child(stored, kind, "(t*ddd**)", &hidden, &measures, &metrics->lead,
                      &metrics->lead_margin, &metrics->margin, &columns, &points);
  const double *numbers = g_variant_get_fixed_array(measures, &count, sizeof(double));
  if (count != N_MEASURES || (hidden > 0 && g_variant_n_children(columns) != n_columns))
    return FALSE;
  metrics->hidden = hidden;
  memcpy(metrics->measures, numbers, sizeof metrics->measures);

  metrics->n_columns = (guint)g_variant_n_children(columns);
  metrics->columns = g_new(TfColumnErrors, metrics->n_columns);
  for (guint c = 0; c < metrics->n_columns; c++) {
    TfColumnErrors *column = &metrics->columns[c];

    g_variant_get_child(columns, c, "(uddd)", &column->hidden, &column->rmse, &column->correlation,
                        &column->baseline_rmse);
  }

  metrics->n_points = (guint)g_variant_n_children(points);
  metrics->points = g_new(TfValuePoint, metrics->n_points);
  for (guint p = 0; p < metrics->n_points; p++) {
    double measured, predicted;

    g_variant_get_child(points, p, "(dd)", &measured, &predicted);
    metrics->points[p] = (TfValuePoint){(float)measured, (float)predicted};
  }
  return TRUE;
}

TfValueCheck *
tf_value_check_restore(GVariant *stored, guint n_columns)
{
  g_autoptr(TfValueCheck) check = g_atomic_rc_box_new0(TfValueCheck);
  gboolean is_whole = g_variant_n_children(stored) == TF_N_HOLDOUT_KINDS;

  for (TfHoldoutKind kind = 0; is_whole && kind < TF_N_HOLDOUT_KINDS; kind++)
    is_whole = restore_metrics(stored, kind, n_columns, &check->by_kind[kind]);
  return is_whole ? g_steal_pointer(&check) : NULL;
}
