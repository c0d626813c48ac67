#pragma once

#include <glib.h>

#define TF_NONE G_MAXUINT

/* An ordered set of object IDs. Whoever creates it fills it; once shared it does not change. */
typedef struct TfIds TfIds;

TfIds *tf_ids_new(void);
TfIds *tf_ids_ref(TfIds *ids);
void tf_ids_unref(TfIds *ids);

/* The index of `id`, which is appended if it is new. */
guint tf_ids_add(TfIds *ids, const char *id);

/* The index of `id`, or TF_NONE. */
guint tf_ids_find(const TfIds *ids, const char *id);
const char *tf_ids_get(const TfIds *ids, guint index);
guint tf_ids_count(const TfIds *ids);

/* The same IDs in byte order, which no locale changes. */
TfIds *tf_ids_sorted(const TfIds *ids);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfIds, tf_ids_unref)
