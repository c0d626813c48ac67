/* The Compare page has views that compare ranks, initializations and sources, and one that lists
 * past runs. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_COMPARE_PAGE (tf_compare_page_get_type())
G_DECLARE_FINAL_TYPE(TfComparePage, tf_compare_page, TF, COMPARE_PAGE, GtkBox)

GtkWidget *tf_compare_page_new(TfWorkspace *workspace);
