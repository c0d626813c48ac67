#pragma once

#include "app/pages/compare/comparer.h"

#include <gtk/gtk.h>

/* What a comparison found, with a choice among its settings and a button to apply it.
 *
 * Signal "chosen": the user chose another trial. */
#define TF_TYPE_CONCLUSION (tf_conclusion_get_type())
G_DECLARE_FINAL_TYPE(TfConclusion, tf_conclusion, TF, CONCLUSION, GtkBox)

/* Shows the comparer's latest comparison of that kind, which must exist. */
void tf_conclusion_show(TfConclusion *self, TfComparer *comparer, TfComparisonKind kind);

/* Until the user chooses, it is the suggested trial, or else the best so far, or TF_NONE. */
guint tf_conclusion_get_chosen(TfConclusion *self);
void tf_conclusion_choose(TfConclusion *self, guint trial);
void tf_conclusion_forget_choice(TfConclusion *self);
