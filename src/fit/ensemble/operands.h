/* Prepares a scaled problem's sources for the products of the members' factorizations. */

#pragma once

#include "base/progress.h"
#include "fit/preprocess/scaled-problem.h"

/* A large source can be replaced by so many of its leading singular directions. */
#define TF_LEADING_DIRECTIONS 128

/* Returns a new array with a TfOperand for each part, or NULL if `progress` is cancelled. `filled`
 * is NULL, or stands for a target of measurements. Problems that differ only in ranks, starts and
 * members can share the array.
 *
 * A factorization only sees as many directions of a source as its lower rank. So if that is at most
 * half of TF_LEADING_DIRECTIONS, the recommended method gives the members only those of a source
 * that does not describe the target's rows, where that makes the products at least four times
 * cheaper. */
GPtrArray *tf_operands_new(const TfScaledProblem *scaled_problem, TfSparse *filled,
                           const TfProgress *progress, GError **error);
