/* This view of the Explore page lists the modules of a type, and shows the objects of the chosen
 * one and what is enriched in it. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

#define TF_TYPE_MODULES_VIEW (tf_modules_view_get_type())
G_DECLARE_FINAL_TYPE(TfModulesView, tf_modules_view, TF, MODULES_VIEW, AdwBin)

GtkWidget *tf_modules_view_new(TfWorkspace *workspace);
