/* Rewrites the text of a sheet so that its merged cells mean what they show. */

#pragma once

#include "io/stream/input.h"

/* Changes `text`, whose cells are not quoted, by the rules in docs/user/workbooks.md. Every line
 * keeps its number, since one that is left out becomes a comment. It sorts `ranges`, an array of
 * TfCellRange, and adds to the `notes` and `warnings` of `input`. */
gboolean tf_merged_cells_resolve(GString *text, GArray *ranges, TfInput *input,
                                 const TfProgress *progress, GError **error);
