/* Writes the phrases and sentences that the conclusions of several kinds of comparison share. */

#pragma once

#include "tuning/comparison.h"

/* Returns a new translated phrase with the trial's scores and the name of their measure, to stand
 * in parentheses. */
char *tf_conclusion_describe_scores(const TfComparison *comparison, guint trial);

/* Appends a sentence if the comparison was stopped early, and returns whether it was. */
gboolean tf_conclusion_add_stop(GString *text, const TfComparison *comparison);

/* Appends the sentence that follows when a setting is suggested. It says how that compares with the
 * study's own setting, unless the comparison was stopped early. */
void tf_conclusion_add_advice(GString *text, const TfComparison *comparison);

/* Appends the sentence that follows when none is suggested. It says whether the repeats rule out
 * that a trial is usefully better than `reference`, unless the comparison was stopped early. */
void tf_conclusion_add_doubt(GString *text, const TfComparison *comparison, guint reference);
