#pragma once

#include "study/problem.h"

/* Searching and sorting the objects of a type by what they are called. */

/* The words of a search, whatever their case. `text` may be NULL. */
GStrv tf_names_split_search(const char *text);

/* The mask of tf_names_match() that has every one of `words`. */
guint32 tf_names_get_full_mask(GStrv words);

/* Per object, a mask with bit w set if words[w] occurs in its ID or its label. */
guint32 *tf_names_match(const TfProblemType *type, GStrv words);

/* The objects by ID or by label, as the user's language orders them, with "a2" before "a10". */
guint *tf_names_sort(const TfProblemType *type, gboolean by_label);

/* The object's label, or NULL if it has only an ID. */
const char *tf_names_get_label(const TfProblemType *type, guint object);

/* Whether most IDs are names that people use, such as TP53, and not numbers such as GO:0006915. */
gboolean tf_names_are_symbols(const TfIds *ids);
