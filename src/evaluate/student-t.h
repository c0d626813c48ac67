/* Gives the quantiles of Student's t distribution that the tests of significance need. */

#pragma once

#include <glib.h>

#define TF_MOST_DEGREES 19

/* Returns the 97.5% quantile for up to TF_MOST_DEGREES degrees of freedom, so that a 95% interval
 * reaches this many standard errors to each side. It is infinite for 0 degrees. */
double tf_student_t_get_quantile(guint degrees);
