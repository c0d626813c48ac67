/* Finds the target's new columns: those that have no known pair, but that another source describes.
 */

#pragma once

#include "study/problem.h"

/* These two return a new array with a flag for each column. The first marks those in which `known`
 * has a pair, and the second the new columns of the problem's target. */
guint8 *tf_known_columns_mark(const TfSparse *known);
guint8 *tf_new_columns_mark(const TfProblem *problem);
