#pragma once

#include "study/problem.h"

#include <gtk/gtk.h>

/* Fills a drop-down with the user's names, and shortens those that would widen it. The choice stays
 * if its name is still there, and is otherwise `fallback`. "notify::selected" is emitted once. */
void tf_picker_fill(GtkDropDown *picker, const GPtrArray *names, guint fallback);

/* With the problem's types, in their order; at first the target's rows are chosen. */
void tf_picker_fill_types(GtkDropDown *picker, const TfProblem *problem);
