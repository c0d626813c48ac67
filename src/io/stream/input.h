/* Opens a file as a stream of text, however it was compressed, archived or encoded. A sheet of a
 * workbook becomes lines of tab-separated cells, so that every format can be read from a
 * workbook. */

#pragma once

#include "io/read-options.h"
#include "io/stream/stream.h"

typedef struct {
  TfStream *text;     /* the top layer, from which the text is read */
  TfStream *file;     /* the raw file, for its checksum */
  gboolean owns_file; /* `file` is not among the layers below `text`, and is freed by itself */
  gboolean is_workbook;
  GPtrArray *sheets;   /* the sheets of a workbook or the files of an archive, to choose from */
  char *sheet;         /* the sheet or archive member that is read, or NULL */
  char *encoding;      /* what the text is converted from, or NULL */
  GPtrArray *notes;    /* sentences on how a sheet was converted */
  GPtrArray *warnings; /* likewise, where that may have gone wrong */
  /* If formulas lack their results, the columns that have them, and the error that is due unless
   * none of those is read. Otherwise both are NULL. */
  GHashTable *uncalculated_columns;
  GError *uncalculated;
} TfInput;

/* Opens `path` with the `sheet` and `encoding` of `options`. `input` must start as zeros. The
 * caller clears it with tf_input_clear() even after a failure, which may still have filled
 * `sheets`. */
gboolean tf_input_open(TfInput *input, const char *path, const TfReadOptions *options,
                       const TfProgress *progress, GError **error);
void tf_input_clear(TfInput *input);
