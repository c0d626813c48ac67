#pragma once

#include "app/core/workspace.h"

#include <adwaita.h>

typedef struct {
  const char *name;  /* the target of the action win.page */
  const char *title; /* untranslated, in the context "page" */
  const char *icon;
  GtkWidget *(*make)(TfWorkspace *workspace);
} TfPage;

/* In the order of the view switcher and of Alt+1 and onwards. It ends with a NULL name. */
extern const TfPage tf_pages[];

/* Fills `stack` with the pages of `workspace`. */
void tf_pages_add(AdwViewStack *stack, TfWorkspace *workspace);

/* Hides the pages. Destroying them all at once would stall the window, so they go one by one in
 * later turns of the main loop, unless tf_pages_remove_retired() comes first. */
void tf_pages_retire(AdwViewStack *stack);
void tf_pages_remove_retired(AdwViewStack *stack);

/* Shows a page and gives it the keyboard. */
void tf_pages_show(AdwViewStack *stack, const char *name);
