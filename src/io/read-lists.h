#pragma once

#include "base/ids.h"
#include "base/progress.h"

/* Two columns of text, such as IDs and their display names, or IDs and the IDs that they map to.
 * Lines keep their order, repeats included; one that lacks either cell is left out. */
typedef struct {
  GPtrArray *keys;
  GPtrArray *values;
} TfTextPairs;

/* The first two columns of a table, without its header. From a format that carries names (OBO,
 * GAF, ...), its IDs and their names. */
TfTextPairs *tf_text_pairs_read(const char *path, const TfProgress *progress, GError **error);
void tf_text_pairs_free(TfTextPairs *pairs);

/* The IDs in the first column of a file, without a header that can be told from them. */
TfIds *tf_id_list_read(const char *path, const TfProgress *progress, GError **error);

/* The IDs in pasted text: one a line, or between tabs, commas or semicolons. Spaces separate them
 * only where nothing else does. */
TfIds *tf_id_list_parse(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfTextPairs, tf_text_pairs_free)
