/* This view of the Compare page shows how well each method and a baseline predict. */

#pragma once

#include "app/pages/compare/comparer.h"

#include <adwaita.h>

#define TF_TYPE_METHODS_VIEW (tf_methods_view_get_type())
G_DECLARE_FINAL_TYPE(TfMethodsView, tf_methods_view, TF, METHODS_VIEW, AdwBin)

GtkWidget *tf_methods_view_new(TfComparer *comparer);
