/* Offers the lists of seeds for which a study holds stars, so that the user can return to them. */

#pragma once

#include "app/core/document.h"

#include <gtk/gtk.h>

/* An item of the menu activates this action, with the stars' relation as its string. */
#define TF_RECALL_ACTION "similar.recall"

/* Keeps the menu of `button` up to date with `document`, and hides the button while it is empty. */
void tf_starred_lists_follow(GtkMenuButton *button, TfDocument *document);
