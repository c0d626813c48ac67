#pragma once

#include "base/progress.h"
#include "io/read-options.h"

#define TF_GLIMPSE_HEADINGS 300

typedef struct {
  guint number;
  gboolean is_header;
  gboolean is_left_out; /* a title or a comment */
  GStrv cells;          /* the first few, shortened and fit to show */
} TfGlimpseLine;

/* The top of a file as it is split into cells, and what was made of it. It is there even if the
 * file cannot be read to its end, so that the user can see which option to change. */
typedef struct {
  TfReadOptions settled; /* the given options, and what was detected of the automatic ones */
  GPtrArray *sheets;     /* names to choose from; empty for a plain file */
  gboolean is_workbook;
  GArray *lines;  /* of TfGlimpseLine */
  GStrv headings; /* for each column up to TF_GLIMPSE_HEADINGS its name, or "" */
} TfGlimpse;

/* Never NULL: of a file that cannot be opened, it is empty. */
TfGlimpse *tf_glimpse_new(const char *path, const TfReadOptions *options, const TfWork *work);
void tf_glimpse_free(TfGlimpse *glimpse);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfGlimpse, tf_glimpse_free)
