/* Previews the first lines of a data file and the options that were detected for it, without
 * reading the whole table. */

#pragma once

#include "base/progress.h"
#include "io/read-options.h"

/* A preview lists the headings of at most this many columns. */
#define TF_PREVIEW_HEADINGS 300

typedef struct {
  guint number; /* of the line in the file, from 1 */
  gboolean is_header;
  gboolean is_left_out; /* a title or a comment */
  GStrv cells;          /* the first few, shortened and cleaned for display */
} TfPreviewLine;

/* A preview shows how the top of a file is split into cells. It exists even if the file cannot be
 * read to its end, so that the user can see which option to change. */
typedef struct {
  TfReadOptions settled; /* the given options, with the automatic ones as they were detected */
  GPtrArray *sheets;     /* the sheets or archive members to choose from; empty for a plain file */
  gboolean is_workbook;
  GArray *lines;  /* of TfPreviewLine */
  GStrv headings; /* for each column up to TF_PREVIEW_HEADINGS its name, or "" */
} TfPreview;

/* Returns a new preview and never NULL. The preview of a file that cannot be opened is empty.
 * `options` may be NULL. */
TfPreview *tf_preview_new(const char *path, const TfReadOptions *options,
                          const TfProgress *progress);
void tf_preview_free(TfPreview *preview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfPreview, tf_preview_free)
