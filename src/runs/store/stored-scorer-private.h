/* Stores the part of a model that would be slow to derive again: the blend, and with a stacker its
 * networks, the members' predictors and each source's related terms. */

#pragma once

#include "fit/model.h"
#include "runs/store/stored-matrices-private.h"

#define TF_STORED_SCORER_TYPE                                                                      \
  "((dddd)" TF_MATRICES_TYPE "a" TF_MATRICES_TYPE "am" TF_SPARSE_TYPE ")"

/* Returns a floating GVariant of that type. */
GVariant *tf_stored_scorer_serialize(const TfModel *model);

/* Gives that part to a `model` of the recommended method that has its factors. Returns FALSE unless
 * `stored` fits them and holds only finite numbers. */
gboolean tf_stored_scorer_restore(TfModel *model, GVariant *stored);
