/* This view of the Compare page shows which initialization converges soonest and predicts best. */

#pragma once

#include "app/pages/compare/comparer.h"

#include <adwaita.h>

#define TF_TYPE_INITS_VIEW (tf_inits_view_get_type())
G_DECLARE_FINAL_TYPE(TfInitsView, tf_inits_view, TF, INITS_VIEW, AdwBin)

GtkWidget *tf_inits_view_new(TfComparer *comparer);
