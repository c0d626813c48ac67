/* This view of the Compare page shows which ranks predict best. It sweeps the rank of one type,
 * tries a grid of ranks for two types, or searches the ranks of all types. */

#pragma once

#include "app/pages/compare/comparer.h"

#include <adwaita.h>

#define TF_TYPE_RANKS_VIEW (tf_ranks_view_get_type())
G_DECLARE_FINAL_TYPE(TfRanksView, tf_ranks_view, TF, RANKS_VIEW, AdwBin)

GtkWidget *tf_ranks_view_new(TfComparer *comparer);
