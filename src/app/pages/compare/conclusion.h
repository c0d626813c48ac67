/* This widget states what a comparison found, lets the user choose one of its trials, and has a
 * button that applies that trial's settings to the study. */

#pragma once

#include "app/pages/compare/comparer.h"

#include <gtk/gtk.h>

/* The signal "chosen" says that the user chose a trial. */
#define TF_TYPE_CONCLUSION (tf_conclusion_get_type())
G_DECLARE_FINAL_TYPE(TfConclusion, tf_conclusion, TF, CONCLUSION, GtkBox)

/* Shows the latest comparison of `kind`, which must exist. It keeps a reference to `comparer`. */
void tf_conclusion_show(TfConclusion *self, TfComparer *comparer, TfComparisonKind kind);

/* Returns the trial that the user chose. Failing that, it returns the first that exists of the
 * suggested trial, the current settings' trial in a finished comparison, and the best trial so far;
 * or else TF_NONE. A comparison must have been shown. */
guint tf_conclusion_get_chosen(TfConclusion *self);

/* Records `trial` as the user's choice and emits "chosen". */
void tf_conclusion_choose(TfConclusion *self, guint trial);

/* Drops the user's choice without emitting a signal. */
void tf_conclusion_forget_choice(TfConclusion *self);
