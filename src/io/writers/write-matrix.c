#include "io/writers/write-matrix.h"

#include "base/text.h"

#define SINGLE_DIGITS 9

gboolean
tf_matrix_write(const char *path, TfWriterFormat format, const char *corner, const TfIds *rows,
                const TfIds *columns, const TfDense *values, const TfProgress *progress,
                GError **error)
{
  g_autoptr(TfWriter) writer = tf_writer_open(path, format, error);
  int digits = values->precision == TF_DOUBLE ? TF_ALL_DIGITS : SINGLE_DIGITS;

  if (!writer)
    return FALSE;
  tf_writer_text(writer, corner);
  for (guint c = 0; c < values->columns; c++) {
    g_autofree char *numbered = g_strdup_printf("f%u", c + 1);

    tf_writer_text(writer, columns ? tf_ids_get(columns, c) : numbered);
  }
  tf_writer_end_row(writer);

  for (guint r = 0; r < values->rows; r++) {
    if (!tf_progress_check(progress, error))
      return FALSE;
    tf_writer_text(writer, tf_ids_get(rows, r));
    for (guint c = 0; c < values->columns; c++)
      tf_writer_number(writer, tf_dense_get(values, r, c), digits);
    tf_writer_end_row(writer);
  }
  return tf_writer_commit(writer, error);
}

gboolean
tf_id_list_write(const char *path, const TfIds *ids, GError **error)
{
  g_autoptr(TfWriter) writer = tf_writer_open(path, TF_WRITER_PLAIN, error);

  if (!writer)
    return FALSE;
  for (guint i = 0; i < tf_ids_count(ids); i++) {
    tf_writer_text(writer, tf_ids_get(ids, i));
    tf_writer_end_row(writer);
  }
  return tf_writer_commit(writer, error);
}
