/* Previews the first lines of a data file and the options that were detected for it, without
 * reading the whole table. */

#pragma once

#include "base/progress.h"
#include "io/column-role.h"
#include "io/reading.h"

/* A preview shows the cells of at most this many columns. */
#define TF_PREVIEW_HEADINGS 300

typedef struct {
  guint number; /* of the line in the file, from 1 */
  gboolean is_header;
  gboolean is_left_out; /* a title or a comment */
  GStrv cells;          /* up to TF_PREVIEW_HEADINGS, shortened and cleaned for display */
} TfPreviewLine;

typedef struct {
  TfColumnRole role;   /* if tf_layout_has_roles() holds for the settled layout */
  const char *content; /* what it seems to hold, such as "GO terms" or "p-values", or NULL */
  gboolean is_numeric;
  const char *split; /* how its cells would be split as lists, or NULL */
  GStrv values;      /* its most frequent cells, up to 40, in lines from all over the file */
} TfPreviewColumn;

/* A preview shows how the top of a file is split into cells. It exists even if the file cannot be
 * read to its end, so that the user can see which option to change. */
typedef struct {
  TfReadOptions settled; /* the given options, with the automatic ones as they were detected */
  GPtrArray *sheets;     /* the sheets or archive members to choose from; empty for a plain file */
  gboolean is_workbook;
  GArray *lines;   /* of TfPreviewLine */
  GStrv headings;  /* for each column its name, or "" */
  GArray *columns; /* of TfPreviewColumn, one for each heading */
  /* The given options with the reading filled in, to be saved in a study so that it never changes.
   * The members that a study does not store are zero. */
  TfReadOptions saved;
  /* Of TfReading: the defensible readings of the columns, the likeliest first, whatever roles the
   * options give. It is empty for a known format. */
  GPtrArray *readings;
} TfPreview;

/* Returns a new preview and never NULL. The preview of a file that cannot be opened is empty.
 * `options` may be NULL. So may `known`, an array of the TfIds that the study's other files hold: a
 * column with such IDs is preferred as a side, which only `saved` and `readings` pass on. */
TfPreview *tf_preview_new(const char *path, const TfReadOptions *options, const GPtrArray *known,
                          const TfProgress *progress);

/* Overwrites `options`, which must own nothing, with `saved` after `column` has been given `role`
 * by tf_column_roles_assign(). The settled layout must have roles. */
void tf_preview_assign_role(const TfPreview *preview, guint column, TfColumnRole role,
                            TfReadOptions *options);
void tf_preview_free(TfPreview *preview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfPreview, tf_preview_free)
