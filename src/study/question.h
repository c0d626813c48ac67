/* Puts the question that is asked of the target into words. */

#pragma once

#include "study/problem.h"

/* Returns the question as a new, translated sentence in the names of the problem's types, such as
 * "Which other genes belong with these 40?". It looks at no more than each row of the target. */
char *tf_question_describe(const TfProblem *problem);

/* Returns a translated note that the factorizations do not give the predictions of this question,
 * or NULL if they do. */
const char *tf_question_explain_fits(TfQuestion question, const TfFitSettings *fit);
