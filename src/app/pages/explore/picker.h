/* Fills the drop-downs of the Explore page with names from the user's study. */

#pragma once

#include "study/problem.h"

#include <gtk/gtk.h>

/* Fills `picker` with copies of `names`, and shortens those that would widen it. The selected name
 * stays selected if it is still there; otherwise the item at `fallback` is selected.
 * "notify::selected" is emitted exactly once. */
void tf_picker_fill(GtkDropDown *picker, const GPtrArray *names, guint fallback);

/* Fills `picker` with the types of `problem`, in their order. The fallback is the type of the
 * target's rows. */
void tf_picker_fill_types(GtkDropDown *picker, const TfProblem *problem);
