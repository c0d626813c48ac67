/* Reads the inputs that hold only text: lists of IDs, tables of display names, and tables that map
 * IDs to other IDs. */

#pragma once

#include "base/ids.h"
#include "base/progress.h"

/* Text pairs are two parallel arrays of strings, such as IDs and their display names. The pairs
 * keep the order of the file, repeats included. A line that lacks either cell is left out. */
typedef struct {
  GPtrArray *keys;
  GPtrArray *values;
} TfTextPairs;

/* Returns new pairs from the first two columns of a table, without its header. From a format that
 * carries names, such as OBO or GAF, it returns the IDs and their names. It returns NULL on
 * failure, and if the file has no pairs. */
TfTextPairs *tf_text_pairs_read(const char *path, const TfProgress *progress, GError **error);
void tf_text_pairs_free(TfTextPairs *pairs);

/* Returns a new set of the IDs in a file's ID column, which is usually the first, or NULL on
 * failure. It skips a header that looks different from the IDs. A file of one line is split as
 * tf_id_list_parse() splits text. */
TfIds *tf_id_list_read(const char *path, const TfProgress *progress, GError **error);

/* Returns a new set of the IDs in pasted text. Line ends, tabs, commas and semicolons separate the
 * IDs. Spaces separate them only if the text has none of those. */
TfIds *tf_id_list_parse(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTextPairs, tf_text_pairs_free)
