/* Reads a data file of any known format into a TfTable. This is the entry point to the readers in
 * io/readers. */

#pragma once

#include "base/progress.h"
#include "io/table.h"

/* Returns a new table, which the caller releases with tf_table_unref(), or NULL on failure. The
 * file may be compressed, zipped or a workbook. `options` may be NULL. A file without values gives
 * TF_ERROR_EMPTY. Several threads may call this function at once.
 *
 * The file is read once, and again if its decimal mark or the meaning of its empty cells turns out
 * to differ from what was assumed. */
TfTable *tf_table_read(const char *path, const TfReadOptions *options, const TfProgress *progress,
                       GError **error);

/* Returns a new array of the paths that are read along with `path`, which are the files of row and
 * column names beside a Matrix Market file such as a 10x matrix. The array is usually empty. */
GStrv tf_matrix_market_list_companions(const char *path);
