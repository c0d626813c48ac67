#pragma once

#include "io/read-options.h"
#include "io/stream/stream.h"

/* The text in a file, however it was packed and encoded. A sheet of a workbook becomes lines of
 * tab-separated cells, so that every format can be read from a workbook too. */
typedef struct {
  TfStream *text;
  TfStream *file;     /* for its checksum */
  gboolean owns_file; /* it is not among the layers below `text` */
  gboolean is_workbook;
  GPtrArray *sheets; /* the sheets of a workbook or the files of an archive, to choose from */
  char *sheet;       /* the one that is read, or NULL */
  char *encoding;    /* what the text is converted from, or NULL */
} TfInput;

/* `input` starts as zeros, and must be cleared even after a failure, when `sheets` may be set. */
gboolean tf_input_open(TfInput *input, const char *path, const TfReadOptions *options,
                       const TfProgress *progress, GError **error);
void tf_input_clear(TfInput *input);
