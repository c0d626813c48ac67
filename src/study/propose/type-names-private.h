#pragma once

#include "io/table.h"

/* The translated name of the kind of object that most of `ids` are known to denote, such as
 * "GO term"; or NULL. */
const char *tf_name_by_ids(const TfIds *ids);

/* A name for the type of a table's rows or columns: from its format, its IDs, its header, or else
 * the name of its file at `path`. `is_feature` says that they describe the other side's objects, as
 * samples do genes. */
char *tf_name_type(const TfTable *table, gboolean is_columns, gboolean is_feature,
                   const char *path);

/* From the file's name alone, which tends to hold its two types, as in gene-phenotype.tsv; or NULL.
 */
char *tf_name_type_by_file(const char *path, gboolean is_columns);

/* The file's name without its extensions. */
char *tf_name_source(const char *path);
