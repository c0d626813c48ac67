/* Guesses names for the types and the source that a dropped file brings to a study. */

#pragma once

#include "io/table.h"

/* Returns the translated name of the kind of object that most of a sample of `ids` denote, such as
 * "GO term", or NULL if they follow no known pattern. The string is static. */
const char *tf_name_by_ids(const TfIds *ids);

/* Returns the translated name of the columns' type in a format that fixes it, or NULL. */
const char *tf_name_partners_by_layout(TfLayout layout);

/* Returns a new string that names the type of a table's rows or columns. It goes by the table's
 * layout, its IDs and its header, and falls back on a generic name or on the file name in `path`.
 * `is_feature` says that these objects describe those of the other side, as samples describe
 * genes. */
char *tf_name_type(const TfTable *table, gboolean is_columns, gboolean is_feature,
                   const char *path);

/* Returns a new string with a type's name from the first or, for columns, the last word of the
 * file's name, as in gene-phenotype.tsv. Returns NULL if that word is of no use as a name. */
char *tf_name_type_by_file(const char *path, gboolean is_columns);

/* Returns a new string with the file's name without its extensions. A 10x matrix is named after its
 * folder. */
char *tf_name_source(const char *path);
