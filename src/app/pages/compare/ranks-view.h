#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

/* Which ranks predict best: for one type, for two, or for all. */
#define TF_TYPE_RANKS_VIEW (tf_ranks_view_get_type())
G_DECLARE_FINAL_TYPE(TfRanksView, tf_ranks_view, TF, RANKS_VIEW, AdwBin)

GtkWidget *tf_ranks_view_new(TfWorkspace *workspace);
