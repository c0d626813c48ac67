/* Names the lines and columns of a matrix without IDs from the lists that are attached to it. */

#pragma once

#include "io/parse/reader.h"

/* A list has an ID on each line, which a running number may precede and a display name may follow,
 * or it has all IDs on one line. Only the matrix tells whether the first entry is a heading. */
typedef struct {
  GPtrArray *ids;   /* in the order of the file, with "" for an empty line between two others */
  GPtrArray *names; /* for each of those its display name, or "" */
  guint width;      /* the number of columns, without a running number */
  char *checksum;
} TfIdFile;

/* Returns a new list, or NULL on failure. */
TfIdFile *tf_id_file_read(const char *path, const TfProgress *progress, GError **error);
void tf_id_file_free(TfIdFile *file);

/* Returns whether the list has `count` IDs, with or without a heading above them. */
gboolean tf_id_file_fits(const TfIdFile *file, guint count);

/* Replaces the IDs of the table that has been read by those of the lists `row_ids` and `column_ids`
 * of the options, and appends the lists' checksums to the table's. It fails the reader if a list
 * does not fit. It comes before any transposing. */
void tf_id_files_apply(TfReader *reader);

/* Stores how many IDs the lists of a matrix without IDs must have, without parsing its values.
 * `*columns` is 0 if a header names the columns. Returns FALSE if the file cannot be read. */
gboolean tf_id_files_count_needed(const char *path, guint *rows, guint *columns,
                                  const TfProgress *progress);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfIdFile, tf_id_file_free)
