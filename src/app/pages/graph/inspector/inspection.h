#pragma once

#include "app/core/selection.h"
#include "app/core/workspace.h"

#include <adwaita.h>

/* What a pane shows, valid until the next change. The survey and the plan may be NULL, or describe
 * an earlier study. */
typedef struct {
  const TfStudy *study;
  const TfStudyType *type; /* the selected item */
  const TfStudySource *source;
  TfLoadedStudy *loaded;
  const TfPlan *plan;
  gboolean is_busy;
  gboolean is_new_item; /* it has just been selected */
  gboolean is_import;   /* in the import preview, which leaves out what only concerns the fit */
} TfInspection;

TfInspection tf_inspection_make(TfWorkspace *workspace, TfSelection *selection);

/* The selected item's index in the plan, or TF_NONE. */
guint tf_inspection_find_planned(const TfInspection *inspection);

/* Shows on a section how many of its settings are in use, and opens it for a new item if any is. */
void tf_inspection_show_section(const TfInspection *inspection, AdwExpanderRow *section,
                                const char *if_unused);
