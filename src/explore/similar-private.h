/* Builds the parts of a TfSimilar that both ways of ranking share. */

#pragma once

#include "explore/seeds.h"
#include "explore/similar.h"

/* Returns a new result with no ranking, and with no seed left out yet. */
TfSimilar *tf_similar_begin(const TfProblemType *type, const TfSeeds *seeds);

/* Returns a new table, which takes ownership of `help`. A line holds the rank, the object, its
 * similarity and its p-value. */
TfResultTable *tf_similar_begin_ranking(const TfProblemType *type, char *help);

/* Records that `above` of the other objects beat `seed` when it was left out. */
void tf_similar_add_left_out(TfSimilar *similar, guint seed, double above, double similarity);

/* Words the verdict from the figures. `remark` is NULL, or follows if there are figures. */
void tf_similar_set_verdict(TfSimilar *similar, const TfProblemType *type, const char *remark);
