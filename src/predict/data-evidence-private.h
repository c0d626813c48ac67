/* Holds what the searches for facts in the data have in common. */

#pragma once

#include "fit/preprocess/preprocessing.h"
#include "predict/data-evidence.h"

static inline guint
tf_source_get_other_type(const TfProblemSource *source, guint type)
{
  return source->rows == type ? source->columns : source->rows;
}

static inline gboolean
tf_source_touches(const TfProblemSource *source, guint type)
{
  return source->rows == type || source->columns == type;
}

/* Returns how strongly a source links `object`, of `type`, to `other`, in either direction. It is 0
 * or less if there is no link. */
static inline double
tf_source_get_link_strength(const TfProblemSource *source, guint type, guint object, guint other)
{
  double value = source->rows == type ? tf_sparse_get(source->values, object, other)
                                      : tf_sparse_get(source->values, other, object);

  if (!source->is_constraint && source->rows == source->columns)
    return MAX(value, tf_sparse_get(source->values, other, object));
  if (!source->is_constraint || source->meaning == TF_MEANING_SIMILARITY)
    return value;
  return source->meaning == TF_MEANING_PENALTY ? -value : 0;
}

static inline gboolean
tf_source_holds_measurements(const TfProblemSource *source)
{
  return source->rows != source->columns && tf_sparse_density(source->values) > TF_MEASURED_DENSITY;
}

/* Fills `profile` with a row, centred and of length 1. Returns FALSE, with zeros, if the row is
 * constant. */
gboolean tf_profile_standardize(const TfSparse *values, guint row, double *profile);

/* Sorts `found`, which holds one source's facts, and appends up to `most` of the strongest to
 * `facts`. */
void tf_data_facts_add_best(GArray *facts, GArray *found, guint most);
