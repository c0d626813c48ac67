#pragma once

#include "io/ontology.h"
#include "io/read-lists.h"
#include "io/table.h"

/* What tells that a file, or one that is read along with it, has changed. All zero for a file that
 * is not there. */
typedef struct {
  gint64 size;
  gint64 modified; /* nanoseconds */
  guint64 inode;
  guint64 companions; /* a hash of their stamps */
} TfStamp;

TfStamp tf_stamp_take(const char *path);
gboolean tf_stamp_equal(const TfStamp *a, const TfStamp *b);

typedef enum {
  TF_CONTENT_TABLE,
  TF_CONTENT_PAIRS,
  TF_CONTENT_LIST,
  TF_CONTENT_ONTOLOGY,
} TfContentKind;

/* The outcome of reading a file: the member of its kind, or `error`. It does not change. */
typedef struct {
  TfStamp stamp;
  GError *error;
  char *checksum; /* for a list or pairs, of what was read */
  TfTable *table;
  TfTextPairs *pairs;
  TfIds *list;
  TfOntology *ontology;
} TfContent;

void tf_content_unref(TfContent *content);

/* Files as they were last read, so that an unchanged one is not parsed again. Past 1 GB or 256
 * files, those that were used longest ago are forgotten. Thread-safe. */
typedef struct TfCache TfCache;

TfCache *tf_cache_new(void);
TfCache *tf_cache_ref(TfCache *cache);
void tf_cache_unref(TfCache *cache);

/* Never NULL. `cache` may be NULL; so may `options`, which are for tables. */
TfContent *tf_cache_read(TfCache *cache, TfContentKind kind, const char *path,
                         const TfReadOptions *options, const TfWork *work);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfCache, tf_cache_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfContent, tf_content_unref)
