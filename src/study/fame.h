/* Measures how well studied each row of the target is. Well-studied genes gain annotations fastest,
 * so fame is both a signal and a baseline that a model has to beat. */

#pragma once

#include "study/problem.h"

/* Returns a new array with the fame of each row of the target, Σ log(1 + n) over the other sources
 * of that type, where the object has n links in the source. The logarithm keeps one large source
 * from deciding. A table that is more than half full gives all objects alike, and does not count.
 * No value of the target is read. */
float *tf_fame_measure(const TfProblem *problem);
