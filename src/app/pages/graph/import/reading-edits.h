/* Looks up and changes the parts of a reading that the import dialog lets the user edit: the roles
 * of columns and the conditions on lines. */

#pragma once

#include "io/condition.h"
#include "io/preview.h"
#include "study/document/study.h"

/* Returns the first column with `role`, or NULL, as always for a known format. */
const TfPreviewColumn *tf_reading_find_role(const TfPreview *preview, TfColumnRole role);

/* Returns a new string to call a column by: its shortened heading, or else "Column 3". */
char *tf_reading_title_column(const TfPreview *preview, guint column);

/* Extends the role that `options` give `column` to the columns after it. Only unused numbers become
 * measurements. */
void tf_reading_extend_role(const TfPreview *preview, guint column, TfReadOptions *options);

/* Returns whether the edit from `before` to `after` divides the file into other columns, so that
 * its reading no longer fits. If so, it overwrites `options`, which must own nothing, with those of
 * `after` less that reading. */
gboolean tf_reading_outdate(const TfStudySource *before, const TfStudySource *after,
                            TfReadOptions *options);

/* Returns a new array with the TfCondition of each item of `where`. */
GArray *tf_reading_list_conditions(const TfReadOptions *options);

/* Returns the column that `condition` names, or TF_NONE. */
guint tf_reading_find_column(const TfPreview *preview, const TfCondition *condition);

/* Removes the conditions on `column`, which may be TF_NONE, that make `comparison`. */
void tf_reading_remove_conditions(const TfPreview *preview, guint column, TfOperator comparison,
                                  TfReadOptions *options);
