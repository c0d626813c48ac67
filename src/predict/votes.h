#pragma once

#include "predict/candidates.h"

/* What a pair is judged against: each member's mean over the known pairs of every row and column
 * (Eq. 10 of the paper), and the ensemble's scores of every column's known pairs. It borrows the
 * model, and any number of threads may use it at once. */
typedef struct TfJury TfJury;

/* `scored` must hold every known pair. Costs members · known pairs · rank. */
TfJury *tf_jury_new(const TfModel *model, const TfCandidates *scored);
void tf_jury_free(TfJury *jury);

/* Fills in all of each item but its row, column and score. Costs members · count · rank. */
gboolean tf_jury_judge(const TfJury *jury, TfCandidate *items, gsize count, const TfWork *work,
                       GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfJury, tf_jury_free)
