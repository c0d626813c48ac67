#pragma once

#include "io/table.h"
#include "study/loaded-study.h"

/* A study's types as they would be with the files proposed so far, and which of them the IDs of the
 * next file fit. */

/* A type of the study, or one that an earlier proposal adds. */
typedef struct {
  char *name;
  TfIds *ids;
  GHashTable *names;
  gboolean mends[TF_N_MENDS];
} TfSketchType;

typedef struct {
  GPtrArray *types;
  const TfSketchType *main; /* the type whose objects are predicted; NULL without a target */
} TfSketch;

/* The IDs on one side of a file, and the type that they fit best. */
typedef struct {
  const TfIds *ids;
  GHashTable *names;
  TfSketchType *type; /* or NULL */
  double share;
  guint matched;
  gboolean mends[TF_N_MENDS];
} TfSketchFit;

/* It borrows display names from `survey`, and from the fits that it is given. */
TfSketch tf_sketch_make(const TfSurvey *survey);
void tf_sketch_clear(TfSketch *sketch);

/* Tries every type but `except`, which may be NULL. */
TfSketchFit tf_sketch_find_fit(const TfSketch *sketch, const TfIds *ids, GHashTable *names,
                               const TfSketchType *except);

/* Whether its objects are those to predict for, as genes are. */
gboolean tf_sketch_is_subject(const TfSketch *sketch, const TfSketchType *type);

/* IDs that match no type get a new one, unless a type of their name is still empty. With `joins`
 * they enter it anyway, where the survey then explains the mismatch. `except` is the type of the
 * file's other side, or NULL. */
void tf_sketch_settle(TfSketch *sketch, TfSketchFit *fit, const TfTable *table, const char *path,
                      gboolean joins, const TfSketchType *except);

/* Adds the IDs of a settled fit to its type. */
void tf_sketch_add_objects(const TfSketchFit *fit);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TfSketch, tf_sketch_clear)
