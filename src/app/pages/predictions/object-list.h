#pragma once

#include "predict/candidate-view.h"

#include <adwaita.h>

/* The searchable list of terms, or of genes, from which the user chooses one or all.
 *
 * Signal "changed": another one was chosen. */
#define TF_TYPE_OBJECT_LIST (tf_object_list_get_type())
G_DECLARE_FINAL_TYPE(TfObjectList, tf_object_list, TF, OBJECT_LIST, AdwBin)

/* The choice stays if the new candidates have an object of that ID. */
void tf_object_list_set_candidates(TfObjectList *self, TfCandidates *candidates);

/* An `object` of TF_NONE chooses all. */
void tf_object_list_choose(TfObjectList *self, gboolean is_row, guint object);

/* Sets the row and the column of `query`. */
void tf_object_list_apply(TfObjectList *self, TfCandidateFilter *query);
