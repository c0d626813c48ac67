/* Aligns each source's values with its types' objects, and prepares them for a fit. */

#include "config.h"

#include "base/inflect.h"
#include "base/memory.h"
#include "base/text.h"
#include "io/size-limits.h"
#include "study/align/assembly.h"
#include "study/align/index-map.h"
#include "study/align/transform.h"

#include <glib/gi18n.h>

#define LARGEST_VALUE 1e60 /* a fit sums fourth powers of such values, which must stay finite */
#define SHOWN_DIGITS 4

#define BYTES_PER_VALUE (sizeof(guint) + sizeof(double))
#define WORKING_COPIES 2 /* of a source, while it is transformed or completed */

/* Returns an upper bound on the number of aligned values. Propagation sends one term to many. */
static guint64
count_destinations(const TfSourcePart *source)
{
  const TfSparse *values = source->table->values;
  const TfSparse *rows = source->sides[TF_ROWS].index_map;
  const TfSparse *columns = tf_source_part_get_side(source, TF_COLUMNS)->index_map;
  guint64 count = 0;

  for (guint r = 0; r < values->rows; r++)
    for (gsize e = values->starts[r]; e < values->starts[r + 1]; e++)
      count += (guint64)tf_sparse_count_in_row(rows, r) *
               tf_sparse_count_in_row(columns, values->indices[e]);
  return MIN(count, (guint64)rows->columns * columns->columns);
}

void
tf_assembly_check_memory(TfAssembly *assembly)
{
  g_autoptr(GError) error = NULL;
  TfSourcePart *largest = NULL;
  guint64 most = 0;
  guint64 total = 0;

  for (guint s = 0; s < assembly->n_sources; s++) {
    guint64 count = assembly->sources[s].table ? count_destinations(&assembly->sources[s]) : 0;

    total += count;
    largest = count > most ? &assembly->sources[s] : largest;
    most = MAX(most, count);
  }
  if (total < TF_VALUES_PER_MEMORY_CHECK ||
      tf_memory_check_free((total + WORKING_COPIES * most) * BYTES_PER_VALUE, &error))
    return;

  g_autofree char *name = g_filename_display_basename(largest->settings->file);
  g_prefix_error(&error, _("“%s”: "), name);
  tf_findings_add(&largest->findings, TF_SEVERITY_ERROR, TF_REMEDY_REVIEW_IMPORT, "%s",
                  error->message);
  for (guint s = 0; s < assembly->n_sources; s++)
    g_clear_pointer(&assembly->sources[s].table, tf_table_unref);
}

/* Of the values that reach one cell, that of the largest magnitude wins. A negative one could thus
 * hide one that passes the threshold, and leave a term's annotation out of its ancestors. */
static void
apply_threshold_first(TfSourcePart *target)
{
  TfProblemSource *result = target->result;
  g_autoptr(TfSparse) passing = tf_sparse_ref(target->stated);

  tf_values_transform(&passing, result->transform, &result->threshold);
  tf_sparse_unref(result->values);
  result->values = tf_reindex(passing, target->sides[TF_ROWS].index_map,
                              target->sides[TF_COLUMNS].index_map, TF_AGGREGATE_STRONGEST, NULL);
}

static TfAggregation
choose_aggregation(const TfAssembly *assembly, const TfSourcePart *source)
{
  const TfProblemSource *result = source->result;

  if (source->is_measured)
    return TF_AGGREGATE_MEASURED;
  if (source->n_sides == 1 || source == assembly->target ||
      assembly->types[result->rows].is_propagated || assembly->types[result->columns].is_propagated)
    return TF_AGGREGATE_STRONGEST;
  return tf_values_are_measurements(source->table->values) ? TF_AGGREGATE_MEAN
                                                           : TF_AGGREGATE_STRONGEST;
}

/* The two triangles may have summed the measurements of merged IDs in different orders, and so
 * differ by rounding. */
static void
tidy_self_relation(TfSourcePart *source)
{
  TfProblemSource *result = source->result;
  gsize count = tf_values_drop_diagonal(&result->values);
  g_autofree char *noun = tf_inflect(source->settings->rows, 1);

  if (count > 0)
    tf_findings_add(&source->findings, TF_SEVERITY_NOTE, TF_REMEDY_NONE,
                    /* Translators: the second %s is the name of a type, such as "gene". */
                    ngettext("%s pair joins one %s to itself, and is left out.",
                             "%s pairs join one %s to itself, and are left out.", count),
                    tf_text_count(count).text, noun);
  if (source->is_measured && result->is_symmetric) {
    g_autoptr(TfSparse) before = result->values;

    result->values = tf_sparse_symmetrize(before);
  }
}

static void
transform_values(TfSourcePart *source)
{
  TfProblemSource *result = source->result;

  if (source->n_sides == 1 && result->transform == TF_TRANSFORM_STANDARDIZE) {
    tf_findings_add(&source->findings, TF_SEVERITY_WARNING, TF_REMEDY_NONE,
                    _("A network cannot be standardized, so its values are used as they are."));
  } else if (source->is_measured) {
    tf_values_transform_measured(&result->values, result->transform, &result->threshold);
  } else {
    tf_values_transform(&result->values, result->transform, &result->threshold);
    if (source->stated && result->transform == TF_TRANSFORM_THRESHOLD && source->n_sides > 1 &&
        tf_values_range(source->stated).negative > 0)
      apply_threshold_first(source);
  }
  source->facts->threshold = result->threshold;
}

void
tf_assembly_align_values(gsize index, gpointer data)
{
  TfAssembly *assembly = data;
  TfSourcePart *source = &assembly->sources[index];
  TfProblemSource *result = source->result;

  if (!source->table || !tf_progress_check(assembly->progress, NULL))
    return;
  result->values = tf_reindex(source->table->values, source->sides[TF_ROWS].index_map,
                              tf_source_part_get_side(source, TF_COLUMNS)->index_map,
                              choose_aggregation(assembly, source), assembly->progress);
  if (!result->values)
    return;
  if (source == assembly->target)
    source->stated = tf_sparse_ref(source->table->values);
  g_clear_pointer(&source->table, tf_table_unref);
  g_clear_pointer(&source->content, tf_content_unref);
  if (source->n_sides == 1 && !result->is_constraint)
    tidy_self_relation(source);
  transform_values(source);
}

/* Profiles belong to the objects that are being predicted, whichever way the relation is drawn. */
static void
complete_profiles(const TfAssembly *assembly, TfSourcePart *source)
{
  TfProblemSource *result = source->result;
  gboolean is_transposed = assembly->target && result->columns == assembly->target->result->rows;
  g_autofree guint8 *is_listed =
      tf_index_map_mark(source->sides[is_transposed ? TF_ROWS : TF_COLUMNS].index_map);
  TfProfiles profiles = {is_transposed ? source->settings->columns : source->settings->rows,
                         is_listed, result->transform == TF_TRANSFORM_STANDARDIZE};
  g_autoptr(TfSparse) before = result->values;
  g_autoptr(TfSparse) values = is_transposed ? tf_sparse_transpose(before) : tf_sparse_ref(before);

  tf_values_complete(&values, &profiles, &source->findings);
  result->values = is_transposed ? tf_sparse_transpose(values) : tf_sparse_ref(values);
}

static void
finish_loop(TfSourcePart *source, TfValueRange range)
{
  gboolean drops_negative = range.negative > 0 && source->result->is_constraint &&
                            source->result->meaning != TF_MEANING_PENALTY;
  TfFindings *findings = &source->findings;

  if (range.missing > 0)
    tf_findings_add(findings, TF_SEVERITY_NOTE, TF_REMEDY_NONE,
                    _("Pairs with a missing value count as not linked."));
  if (drops_negative && range.highest == 0)
    tf_findings_add(findings, TF_SEVERITY_ERROR, TF_REMEDY_USE_PENALTY,
                    _("All values are negative, which a similarity or dissimilarity cannot be. If "
                      "negative values attract, set the meaning to penalty."));
  else if (drops_negative)
    tf_findings_add(
        findings, TF_SEVERITY_WARNING, TF_REMEDY_USE_PENALTY,
        ngettext("%s negative value is left out, since a similarity or dissimilarity cannot be "
                 "below zero. If negative values attract, set the meaning to penalty.",
                 "%s negative values are left out, since a similarity or dissimilarity cannot be "
                 "below zero. If negative values attract, set the meaning to penalty.",
                 range.negative),
        tf_text_count(range.negative).text);
  if (range.missing > 0 || (drops_negative && range.highest > 0))
    tf_values_drop_missing(&source->result->values, drops_negative);
}

static void
drop_unknown_pairs(TfSourcePart *target, gsize missing)
{
  tf_values_drop_missing(&target->result->values, FALSE);
  tf_findings_add(&target->findings, TF_SEVERITY_NOTE, TF_REMEDY_NONE,
                  ngettext("%s missing value counts as an unknown pair, to be predicted.",
                           "%s missing values count as unknown pairs, to be predicted.", missing),
                  tf_text_count(missing).text);
}

static double
divide(guint row, guint column, double value, gpointer divisor)
{
  return MIN(value / *(double *)divisor, 1);
}

static void
scale_target(TfSourcePart *target)
{
  TfValueRange range = tf_values_range(target->result->values);

  if (range.negative > 0) {
    tf_findings_add(
        &target->findings, TF_SEVERITY_ERROR, TF_REMEDY_PREDICT_VALUES,
        _("The target has negative values, down to %s, but it must say how strongly each pair is "
          "known, from 0 up. Predict its missing values instead, or transform it by presence or a "
          "threshold."),
        tf_text_number(range.lowest, SHOWN_DIGITS).text);
  } else if (target->divisor > 0) {
    tf_values_map(&target->result->values, divide, &target->divisor);
  } else if (range.highest > 1) {
    target->result->divisor = range.highest;
    tf_values_map(&target->result->values, divide, &range.highest);
    tf_findings_add(&target->findings, TF_SEVERITY_NOTE, TF_REMEDY_USE_PRESENCE,
                    _("The target’s values were divided by the largest, %s, to lie between 0 and "
                      "1. If only the existence of a pair matters, transform it by presence."),
                    tf_text_number(range.highest, SHOWN_DIGITS).text);
  }
}

static void
drop_if_empty(TfSourcePart *source, gboolean is_target)
{
  if (tf_sparse_count(source->result->values) > 0)
    return;
  g_clear_pointer(&source->result->values, tf_sparse_unref);
  tf_findings_add(
      &source->findings, is_target ? TF_SEVERITY_ERROR : TF_SEVERITY_WARNING,
      TF_REMEDY_REVIEW_IMPORT, "%s",
      is_target
          ? _("The target has no known pair left to learn from. Check its transform and the "
              "filters of its types.")
          : _("No value is left after the transform and the filters, so this source is left out."));
}

void
tf_assembly_finish_values(gsize index, gpointer data)
{
  TfAssembly *assembly = data;
  TfSourcePart *source = &assembly->sources[index];
  TfProblemSource *result = source->result;
  gboolean is_target = source == assembly->target;

  if (!result->values || !tf_progress_check(assembly->progress, NULL))
    return;

  TfValueRange range = tf_values_range(result->values);
  if (MAX(range.highest, -range.lowest) > LARGEST_VALUE) {
    tf_findings_add(&source->findings, TF_SEVERITY_ERROR, TF_REMEDY_REVIEW_IMPORT,
                    _("Values as large as %s cannot be fitted. Transform them by logarithm."),
                    tf_text_number(MAX(range.highest, -range.lowest), SHOWN_DIGITS).text);
    return;
  }
  if (is_target && range.missing > 0)
    drop_unknown_pairs(source, result->is_symmetric ? range.missing / 2 : range.missing);
  if (source->n_sides == 1 && !is_target)
    finish_loop(source, range);
  else if (source->n_sides > 1 && !source->is_measured &&
           (range.missing > 0 || result->transform == TF_TRANSFORM_STANDARDIZE))
    complete_profiles(assembly, source);
  if (is_target && !source->is_measured && assembly->study->fit.method != TF_METHOD_CLASSIC)
    scale_target(source);
  drop_if_empty(source, is_target);
}
