/* Names sources in the sentences of a verdict or a conclusion. */

#pragma once

#include "study/problem.h"

/* Returns a new string with each of `names` in quotes, separated by commas. */
char *tf_source_names_join(GStrv names);

/* Returns a new list, which may be empty, of the sources that repeat the target. */
GStrv tf_source_names_list_repeating(const TfProblem *problem);

/* Returns a new sentence that warns of such a list, or NULL if `repeating` is NULL or empty. */
char *tf_source_names_warn_of_repeating(GStrv repeating);
