/* Shares between sides.c, which groups the columns, and side-pairs.c, which rates the pairs. */

#pragma once

#include "io/detect/sides.h"

static inline guint
tf_side_get_column(const TfSide *side, guint index)
{
  return g_array_index(side->columns, guint, index);
}

/* `number` counts from 1, as the options do. */
static inline gboolean
tf_side_has_column(const TfSide *side, guint number)
{
  for (guint i = 0; i < side->columns->len; i++)
    if (tf_side_get_column(side, i) + 1 == number)
      return TRUE;
  return FALSE;
}

static inline double
tf_profile_measure_fill(const TfTableProfile *profile, const TfColumnProfile *column)
{
  return (double)tf_column_count_filled(column) / MAX(profile->rows->len, 1);
}

static inline gboolean
tf_column_is_remark(const TfColumnProfile *column)
{
  return column->words.meaning || (column->kind && !column->kind->entity);
}

/* Returns whether two columns may be the ends of a link, and whether their headings say so. */
gboolean tf_profile_allows_ends(const TfTableProfile *profile, guint first, guint second);
gboolean tf_profile_names_ends(const TfTableProfile *profile, guint first, guint second);

/* Fills the `pairs` of `sides`. */
void tf_sides_rate_pairs(TfSides *sides, const TfReadOptions *options);
