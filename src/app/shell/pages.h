/* Lists the pages of the main window, and adds, shows and removes them without stalling it. */

#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

typedef struct {
  const char *name;  /* the target of the action win.page */
  const char *title; /* untranslated, in the context "page" */
  const char *icon;
  GtkWidget *(*make)(TfWorkspace *workspace);
  gboolean works_unseen; /* it is made with the study, and not when it is first shown */
} TfPage;

/* The pages are in the order of the view switcher and of the keys Alt+1 and onwards. An entry with
 * a NULL name ends the array. */
extern const TfPage tf_pages[];

/* Gives `stack` an empty frame and a tab for each page. Call it once, before the others. */
void tf_pages_add_frames(AdwViewStack *stack);

/* Fills the frames with the pages of `workspace`. Each is made when it is first shown. */
void tf_pages_add(AdwViewStack *stack, TfWorkspace *workspace);

/* Hides the pages. Destroying them all at once would stall the window, so they are removed one by
 * one in later turns of the main loop. */
void tf_pages_retire(AdwViewStack *stack);

/* Removes at once any pages that tf_pages_retire() has hidden. */
void tf_pages_remove_retired(AdwViewStack *stack);

/* Shows the page of that name, if there is one, and gives it the keyboard focus. A study must be
 * open. */
void tf_pages_show(AdwViewStack *stack, const char *name);
