/* This widget shows the answer of Like These: the verdict, and below it the ranking or the details
 * of the check. */

#pragma once

#include "app/core/workspace.h"
#include "explore/similar.h"

#include <gtk/gtk.h>

#define TF_TYPE_SIMILAR_ANSWER (tf_similar_answer_get_type())
G_DECLARE_FINAL_TYPE(TfSimilarAnswer, tf_similar_answer, TF, SIMILAR_ANSWER, GtkBox)

/* Connects the widget to the workspace whose study has the stars. Call it once. */
void tf_similar_answer_set_workspace(TfSimilarAnswer *self, TfWorkspace *workspace);

/* Shows `similar`, and keeps references to its parts. NULL releases them. */
void tf_similar_answer_show(TfSimilarAnswer *self, const TfSimilar *similar);
