/* Reads the files of one drop by the readings that the study will save, so that loading finds them
 * in the cache, and sorts them by what they hold. */

#pragma once

#include "io/preview.h"
#include "study/file-cache.h"

/* Files get their proposals in this order, so the likeliest target comes first and sets the
 * types. */
typedef enum {
  TF_CLASS_ANNOTATIONS,
  TF_CLASS_TERMS,
  TF_CLASS_LINKS,
  TF_CLASS_MEASUREMENTS,
  TF_CLASS_NETWORK,
  TF_CLASS_ONE_TO_ONE, /* may serve as a table of IDs, and is a relation otherwise */
  TF_CLASS_ID_TABLE,   /* gives objects further IDs or names, and is never a relation */
  TF_CLASS_UNREADABLE, /* as a relation; it may still map IDs */
  TF_N_CLASSES,
} TfFileClass;

typedef struct {
  const char *path;
  TfReadOptions read;  /* with the lists that are attached to it */
  TfPreview *preview;  /* NULL if the reading was given */
  TfContent *content;  /* as a table */
  TfContent *id_table; /* NULL until it is needed */
  TfFileClass class;
  gboolean is_proposed; /* it has a proposal of its own, or is getting one */
  gboolean is_attached; /* to another file, as its mapping or its list of IDs */
  char *advice; /* on the lists of IDs that it lacks, or that may be the wrong ones; or NULL */
} TfDroppedFile;

/* The structure borrows its cache and progress, and the paths of its files. */
typedef struct {
  TfDroppedFile *files;
  guint count;
  TfFileCache *cache;
  const TfProgress *progress; /* only to be stopped by */
} TfDrop;

/* Returns a drop of unread files, which the caller frees with tf_drop_clear(). */
TfDrop tf_drop_make(const char *const *paths, TfFileCache *cache, const TfProgress *progress);
void tf_drop_clear(TfDrop *drop);

/* Guesses the readings with `known`, an array of TfIds, as evidence, and reads all files in
 * parallel. Fails only if `progress` is cancelled. */
gboolean tf_drop_read(TfDrop *drop, const GPtrArray *known, const TfProgress *progress,
                      GError **error);

/* Guesses the reading of one file anew, and returns whether it changed. Its lists of IDs stay. */
gboolean tf_drop_guess(const TfDrop *drop, TfDroppedFile *file, const GPtrArray *known);

/* Reads one file by its `read`, and classifies it. */
void tf_drop_read_file(const TfDrop *drop, TfDroppedFile *file);

/* Returns the file as a table of IDs, which belongs to it, or NULL if its class rules that out or
 * it cannot be read so. */
const TfIdTable *tf_drop_get_id_table(const TfDrop *drop, TfDroppedFile *file);

/* Returns whether the file is a matrix whose lines have no IDs, or only numbers that stand in. */
gboolean tf_dropped_file_lacks_ids(const TfDroppedFile *file);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfDrop, tf_drop_clear)
