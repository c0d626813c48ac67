/* Recognizes the ways in which programs and databases dress an ID: prefixes, suffixes, decimals,
 * joined IDs and R's names. Each function looks at one ID alone. */

#pragma once

#include "study/document/settings.h"

/* Each returns what follows the prefix of 9606.ENSP1 or of UniProtKB:P04637, or else `id`. */
const char *tf_id_skip_taxon(const char *id);
const char *tf_id_skip_prefix(const char *id);

/* Returns the dot of a suffix that looks like a version, or NULL. A number such as 1.5 has none. */
const char *tf_id_find_suffix(const char *id);

/* Returns the same, but NULL if the suffix is known to belong to the accession, as in PomBase's
 * SPAC212.01. */
const char *tf_id_find_version(const char *id);

/* Returns whether `id` is a whole number that was written as 7157.0 or 1.00287102E8, and if so sets
 * `digits`. A number that may have been rounded, as 1.00287E+08, is none. */
gboolean tf_id_read_whole_number(const char *id, GString *digits);

/* Returns a new array of the parts of TP53|7157 or TP53 (7157), or NULL if `id` has only one. */
GStrv tf_id_split_joined(const char *id);

/* Sets `name` to what R's make.names() makes of `id`, and returns whether that differs from it. */
gboolean tf_id_make_r_name(const char *id, GString *name);

/* Sets `key` to a text that is equal for two IDs if they differ only in prefix, taxon, decimals,
 * version or case, as far as `normalizations` has those flags. Returns its text. */
const char *tf_id_make_key(const char *id, const gboolean *normalizations, GString *key);
