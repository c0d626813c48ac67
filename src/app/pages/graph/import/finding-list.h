/* Lists the findings (errors, warnings and notes) of a loaded study in the import dialogs. */

#pragma once

#include "study/loaded-study.h"

#include <gtk/gtk.h>

/* Empties `list` and hides it. If it holds the focus, that moves to the window's default button. */
void tf_finding_list_clear(GtkListBox *list);

/* Appends the finding at `index` and shows the list. With `names_owner`, the message names the
 * finding's type or source. Only a remedy that needs no further input gets a button, which
 * activates "inspector.fix". */
void tf_finding_list_add(GtkListBox *list, const TfLoadedStudy *loaded, guint index,
                         gboolean names_owner);

/* Returns whether `finding` is new, that is, absent from `earlier`, which may be NULL. A finding
 * that only asks for a file to be attached or a target to be chosen never counts as new. */
gboolean tf_finding_is_news(const TfFinding *finding, const TfLoadedStudy *earlier);
