/* Writes a labelled dense matrix, or a list of IDs, to a file. */

#pragma once

#include "base/progress.h"
#include "io/writers/writer.h"
#include "matrix/dense.h"

/* Writes `values` at full precision, as a table that tf_table_read() reads back. `corner` is the
 * heading of the column of IDs. If `columns` is NULL, the columns are named f1, f2 and so on. */
gboolean tf_matrix_write(const char *path, TfWriterFormat format, const char *corner,
                         const TfIds *rows, const TfIds *columns, const TfDense *values,
                         const TfProgress *progress, GError **error);

/* Writes one ID per line, without quotes or protective apostrophes. */
gboolean tf_id_list_write(const char *path, const TfIds *ids, GError **error);
