#pragma once

#include "io/read-options.h"
#include "study/document/settings.h"

#define TF_DEFAULT_SUBSET "goslim_generic"

/* Each `unknown` below is JSON text, or NULL: the keys that this release does not know, kept for
 * the next save. Paths are NULL where no file is attached. */

typedef struct {
  char *name;
  guint rank;   /* 0 is automatic */
  char *labels; /* path of a table of display names, or NULL */
  char *start;  /* path of a table to start the factor from, or NULL */
  double x;     /* its place on the canvas; TF_AUTOMATIC until it has one */
  double y;
  char *ontology; /* path of an OBO file; if NULL, one that is a constraint of this type serves */
  TfPropagation propagation;
  char *slim;   /* path of a slim, as an OBO file or a list of IDs */
  char *subset; /* without that, a slim that the ontology defines; NULL is TF_DEFAULT_SUBSET */
  gboolean normalizations[TF_N_NORMALIZATIONS]; /* applied to every file of the type */
  TfKeep keep;
  char *keep_list; /* path of a list of IDs or names: no others are kept */
  guint min_links; /* in the target, or else in all the type's relations; 0 is no limit */
  guint max_links;
  char *unknown;
} TfStudyType;

/* A relation, or a constraint: then `rows` and `columns` name the same type. */
typedef struct {
  char *name; /* unique among all sources */
  gboolean is_constraint;
  char *rows; /* names of types */
  char *columns;
  char *file; /* or NULL */
  gboolean enabled;
  double weight; /* may be TF_AUTOMATIC */
  TfTransform transform;
  double threshold; /* for TF_TRANSFORM_THRESHOLD; automatic is the median of the values */
  TfMeaning meaning;
  TfReadOptions read; /* `network` follows `is_constraint`, whatever it says here */
  char *row_mapping;  /* path of a table that turns the file's IDs into those of the type `rows` */
  char *column_mapping; /* likewise; a constraint has only the first */
  char *unknown;
} TfStudySource;

/* A starred candidate. */
typedef struct {
  char *relation;
  char *row; /* IDs */
  char *column;
  char *note;
  char *unknown;
} TfStar;

/* The user's document. Paths are absolute here and relative in the file. A shared study does not
 * change: to edit, change a copy. */
typedef struct {
  GPtrArray *types;     /* of TfStudyType */
  GPtrArray *sources;   /* of TfStudySource */
  GPtrArray *shortlist; /* of TfStar */
  char *target;         /* name of a relation, or NULL */
  TfFitSettings fit;
  char *unknown;
} TfStudy;

TfStudy *tf_study_new(void);
TfStudy *tf_study_copy(const TfStudy *study);
TfStudy *tf_study_ref(TfStudy *study);
void tf_study_unref(TfStudy *study);

/* NULL if there is none. */
TfStudyType *tf_study_find_type(const TfStudy *study, const char *name);
TfStudySource *tf_study_find_source(const TfStudy *study, const char *name);
TfStar *tf_study_find_star(const TfStudy *study, const char *row, const char *column);

/* A name that is taken gets a number. The first relation becomes the target. Equal type names make
 * a constraint. */
TfStudyType *tf_study_add_type(TfStudy *study, const char *name);
TfStudySource *tf_study_add_source(TfStudy *study, const char *name, const char *rows,
                                   const char *columns);

/* These keep every reference in step. A rename fails if the name is empty or taken. */
gboolean tf_study_rename_type(TfStudy *study, TfStudyType *type, const char *name, GError **error);
gboolean tf_study_rename_source(TfStudy *study, TfStudySource *source, const char *name,
                                GError **error);
void tf_study_remove_type(TfStudy *study, TfStudyType *type);
void tf_study_remove_source(TfStudy *study, TfStudySource *source);

/* Makes the type keep all its objects. */
void tf_study_type_clear_filters(TfStudyType *type);

/* Exchanges a relation's two types, and turns its file so that each type keeps its IDs. */
void tf_study_swap_source(TfStudy *study, TfStudySource *source);

/* Stars belong to the current target. Adding one that exists returns it. */
TfStar *tf_study_add_star(TfStudy *study, const char *row, const char *column);
void tf_study_remove_star(TfStudy *study, TfStar *star);

/* The address (char **) of every path in `study` that is set. */
GPtrArray *tf_study_list_paths(TfStudy *study);

/* A digest of all that can change a result, so not of positions or the shortlist. */
char *tf_study_fingerprint(const TfStudy *study);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfStudy, tf_study_unref)
