#include "io/writers/npy.h"

#define MAGIC "\x93NUMPY\1\0"
#define MAGIC_SIZE (sizeof MAGIC - 1)
#define ALIGNMENT 64 /* of the data, by the specification */

TfAtomicFile *
tf_npy_open(const char *path, guint rows, guint columns, GError **error)
{
  TfAtomicFile *output = tf_atomic_file_open(path, error);

  if (!output)
    return NULL;

  g_autoptr(GString) header = g_string_new(NULL);
  g_string_printf(header, "{'descr': '%cf4', 'fortran_order': False, 'shape': (%u, %u), }",
                  G_BYTE_ORDER == G_LITTLE_ENDIAN ? '<' : '>', rows, columns);
  while ((MAGIC_SIZE + sizeof(guint16) + header->len + 1) % ALIGNMENT)
    g_string_append_c(header, ' ');
  g_string_append_c(header, '\n');

  guint16 length = GUINT16_TO_LE(header->len);
  tf_atomic_file_write(output, MAGIC, MAGIC_SIZE);
  tf_atomic_file_write(output, &length, sizeof length);
  tf_atomic_file_write_text(output, header->str);
  return output;
}
