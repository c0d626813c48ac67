/* Estimates the memory that a model needs, before it is fitted. */

#pragma once

#include "fit/preprocess/plan.h"

/* The problem itself is not counted. */
typedef struct {
  double kept;    /* for as long as the model lives */
  double peak;    /* while it is fitted, with `kept` */
  double scoring; /* while the whole target is scored, beside `kept` */
} TfModelBytes;

/* Returns the needs of a model that follows `plan`, but has `members` members. */
TfModelBytes tf_model_estimate_bytes(const TfProblem *problem, const TfPlan *plan, guint members,
                                     guint threads);
