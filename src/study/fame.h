/* Measures how well studied each row of the target is. Well-studied genes gain annotations fastest,
 * so fame is both a signal and a baseline that a model has to beat. */

#pragma once

#include "study/problem.h"

/* Returns a new array with the fame of each row of the target, which is log(1 + n) for an object
 * with n links in the other sources, each weighted by tf_fame_weigh_links(). No value of the target
 * is read. */
float *tf_fame_measure(const TfProblem *problem);

/* Returns what a link of a source counts for, where `by_object` has a row per object. That is 1, or
 * less if objects average over 15 links, so that a dense network does not outweigh the papers. A
 * table that is more than half full gives all objects alike, and counts for nothing. */
double tf_fame_weigh_links(const TfSparse *by_object);
