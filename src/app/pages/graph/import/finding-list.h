#pragma once

#include "study/loaded-study.h"

#include <gtk/gtk.h>

/* Empties `list` and hides it. A focus within it moves to its window's default button. */
void tf_finding_list_clear(GtkListBox *list);

/* Appends the finding at `index` and shows the list. Only a remedy that needs no question gets its
 * button, which activates "inspector.fix". */
void tf_finding_list_add(GtkListBox *list, const TfLoadedStudy *loaded, guint index,
                         gboolean names_owner);

/* Whether `earlier`, which may be NULL, lacks it. A file that is yet to be attached is no news. */
gboolean tf_finding_is_news(const TfFinding *finding, const TfLoadedStudy *earlier);
