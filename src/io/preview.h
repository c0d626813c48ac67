#pragma once

#include "base/progress.h"
#include "io/read-options.h"

#define TF_PREVIEW_HEADINGS 300

typedef struct {
  guint number;
  gboolean is_header;
  gboolean is_left_out; /* a title or a comment */
  GStrv cells;          /* the first few, shortened and fit to show */
} TfPreviewLine;

/* The top of a file as it is split into cells, and what was made of it. It is there even if the
 * file cannot be read to its end, so that the user can see which option to change. */
typedef struct {
  TfReadOptions settled; /* the given options, and what was detected of the automatic ones */
  GPtrArray *sheets;     /* names to choose from; empty for a plain file */
  gboolean is_workbook;
  GArray *lines;  /* of TfPreviewLine */
  GStrv headings; /* for each column up to TF_PREVIEW_HEADINGS its name, or "" */
} TfPreview;

/* Never NULL: of a file that cannot be opened, it is empty. */
TfPreview *tf_preview_new(const char *path, const TfReadOptions *options,
                          const TfProgress *progress);
void tf_preview_free(TfPreview *preview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfPreview, tf_preview_free)
