#pragma once

#include "base/progress.h"
#include "io/writers/writer.h"
#include "matrix/dense.h"

/* Writes a labelled table at full precision, which tf_table_read() reads back. `corner` heads the
 * column of IDs. If `columns` is NULL, they are named f1, f2 and so on. */
gboolean tf_matrix_write(const char *path, TfWriterFormat format, const char *corner,
                         const TfIds *rows, const TfIds *columns, const TfDense *values,
                         const TfProgress *progress, GError **error);

/* Writes one ID a line, exactly as it is. */
gboolean tf_id_list_write(const char *path, const TfIds *ids, GError **error);
