/* Estimates the memory that a model needs, before it is fitted. */

#pragma once

#include "fit/preprocess/plan.h"

/* The bytes that a model needs, not counting the problem itself. */
typedef struct {
  double kept;    /* for as long as the model lives */
  double peak;    /* while it is fitted, including `kept` */
  double scoring; /* while the whole target is scored, in addition to `kept` */
  double shared;  /* the part of `kept` that a model takes over from its donor */
} TfModelBytes;

/* Returns the needs of a model that follows `plan`, but has `members` members, and is fitted and
 * scored on `threads` threads. It reads which cells the sources hold, but not their values. */
TfModelBytes tf_model_estimate_bytes(const TfProblem *problem, const TfPlan *plan, guint members,
                                     guint threads);
