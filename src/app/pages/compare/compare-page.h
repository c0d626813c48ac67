#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* Which ranks, start and sources are best? A view for each, and one for past runs. */
#define TF_TYPE_COMPARE_PAGE (tf_compare_page_get_type())
G_DECLARE_FINAL_TYPE(TfComparePage, tf_compare_page, TF, COMPARE_PAGE, GtkBox)

GtkWidget *tf_compare_page_new(TfWorkspace *workspace);
