#pragma once

#include "explore/result-table.h"

#include <gtk/gtk.h>

/* A listing as a table to search, sort and export, under its title and notes. */
#define TF_TYPE_LISTING_VIEW (tf_listing_view_get_type())
G_DECLARE_FINAL_TYPE(TfListingView, tf_listing_view, TF, LISTING_VIEW, GtkBox)

/* Takes its own reference. */
void tf_listing_view_show(TfListingView *self, TfListing *listing);

/* For an owner with a search of its own. */
void tf_listing_view_hide_search(TfListingView *self);
