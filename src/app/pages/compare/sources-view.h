/* This view of the Compare page shows what each source adds to the held-out quality, and how that
 * quality depends on the share of a constraint's links that is used. */

#pragma once

#include "app/pages/compare/comparer.h"

#include <adwaita.h>

#define TF_TYPE_SOURCES_VIEW (tf_sources_view_get_type())
G_DECLARE_FINAL_TYPE(TfSourcesView, tf_sources_view, TF, SOURCES_VIEW, AdwBin)

GtkWidget *tf_sources_view_new(TfComparer *comparer);
