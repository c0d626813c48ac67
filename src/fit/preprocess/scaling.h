#pragma once

#include "fit/preprocess/preprocessing.h"

/* The recommended method keeps at most so many links for each object of a network, and its link to
 * itself. */
#define TF_MOST_NETWORK_LINKS 64

/* A treatment together with what it learnt from a source, so that new objects are scaled as the
 * fitted ones were. Afterwards an object's values have a length of about 1, whatever their unit.
 * Values have a row for each object that they describe: see TfPreprocessing's `is_flipped`. */
typedef struct TfScaling TfScaling;

TfScaling *tf_scaling_new(TfPreprocessing preprocessing, TfMeaning meaning, const TfSparse *values);
void tf_scaling_free(TfScaling *scaling);

/* `are_new` says that a network's rows are not the objects of its columns. */
TfSparse *tf_scaling_apply(const TfScaling *scaling, TfSparse *values, gboolean are_new);
