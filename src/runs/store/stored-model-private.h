#pragma once

#include "fit/model.h"

/* The members' factors and steps. Restoring checks them against `problem`, fails on damage, and
 * derives the rest again, which takes about half as long as a fit. */
GVariant *tf_model_serialize(const TfModel *model);
TfModel *tf_model_restore(TfProblem *problem, GVariant *stored, const TfProgress *progress,
                          GError **error);
