#pragma once

#include "predict/candidates.h"

/* The context menu of the table, in the words of the study. */
GMenuModel *tf_table_menu_new(const TfCandidates *candidates);
