/* Gathers the state that the panes of the inspector show, and has the helpers that they share. */

#pragma once

#include "app/core/selection.h"
#include "app/core/workspace.h"
#include "app/pages/graph/inspector/choice-row.h"

#include <adwaita.h>

/* Everything here is borrowed, and valid until the next change. `loaded` and `plan` may be NULL, or
 * describe an earlier state of the study. */
typedef struct {
  const TfStudy *study;
  const TfStudyType *type; /* the selected type, or NULL */
  const TfStudySource *source;
  TfLoadedStudy *loaded;
  const TfPlan *plan;
  gboolean is_busy;
  gboolean is_new_item; /* the item has just been selected */
  gboolean is_import;   /* in the import preview, which leaves out what only concerns the fit */
} TfInspection;

/* Returns the current state, with `is_new_item` and `is_import` unset. */
TfInspection tf_inspection_make(TfWorkspace *workspace, TfSelection *selection);

/* Returns the index of the selected type or source in the plan's arrays, or TF_NONE if there is no
 * plan or the item is not in it. An item must be selected. */
guint tf_inspection_find_planned(const TfInspection *inspection);

/* Returns a new string with the source's role and types, such as "Relation: Gene → Term". */
char *tf_source_describe_role(const TfStudySource *source, gboolean is_target);

/* Shows in `row` the question that the target is taken to ask, once the study can run. */
void tf_inspection_show_question(const TfInspection *inspection, TfChoiceRow *row);

/* Sets the subtitle of `section` to the number of its settings that differ from their defaults, or
 * to `if_unused` if none does. For a newly selected item, it expands the section only if some
 * do. */
void tf_inspection_show_section(const TfInspection *inspection, AdwExpanderRow *section,
                                const char *if_unused);
