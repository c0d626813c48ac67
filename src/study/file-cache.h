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
} TfFileStamp;

TfFileStamp tf_file_stamp_read(const char *path);
gboolean tf_file_stamp_equal(const TfFileStamp *a, const TfFileStamp *b);

typedef enum {
  TF_CONTENT_TABLE,
  TF_CONTENT_PAIRS,
  TF_CONTENT_LIST,
  TF_CONTENT_ONTOLOGY,
} TfContentKind;

/* The outcome of reading a file: the member of its kind, or `error`. It does not change. */
typedef struct {
  TfFileStamp stamp;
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
typedef struct TfFileCache TfFileCache;

TfFileCache *tf_file_cache_new(void);
TfFileCache *tf_file_cache_ref(TfFileCache *cache);
void tf_file_cache_unref(TfFileCache *cache);

/* Never NULL. `cache` may be NULL; so may `options`, which are for tables. */
TfContent *tf_file_cache_read(TfFileCache *cache, TfContentKind kind, const char *path,
                              const TfReadOptions *options, const TfProgress *progress);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfFileCache, tf_file_cache_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfContent, tf_content_unref)
