#pragma once

#include "study/document/study.h"

/* The one description of a study's records. Copying, freeing, the file format and the list of
 * attached files all follow it, so a new setting is a struct member and a line in fields.c. */

typedef enum {
  TF_FIELD_TEXT,    /* char * */
  TF_FIELD_PATH,    /* char * */
  TF_FIELD_COUNT,   /* guint */
  TF_FIELD_NUMBER,  /* double */
  TF_FIELD_FLAG,    /* gboolean */
  TF_FIELD_CHOICE,  /* an enumeration */
  TF_FIELD_READING, /* TfReadOptions */
  TF_FIELD_GROUP,   /* a struct within the record */
} TfFieldKind;

typedef enum {
  TF_FIELD_REQUIRED = 1 << 0,
  TF_FIELD_ALWAYS_WRITTEN = 1 << 1, /* even at its default */
  TF_FIELD_NOT_NEGATIVE = 1 << 2,
  TF_FIELD_NOT_OF_RELATIONS = 1 << 3,
  TF_FIELD_NOT_OF_CONSTRAINTS = 1 << 4,
} TfFieldFlags;

typedef struct TfField {
  const char *key; /* NULL ends a list of fields */
  TfFieldKind kind;
  guint offset;
  guint flags;
  const TfChoice *choices;
  const struct TfField *group;
} TfField;

typedef struct {
  const TfField *fields;
  gconstpointer blank; /* the record with every field at its default */
  gsize size;
  gsize unknown_offset;
  guint skipped; /* the flag of the fields that the file leaves out for this kind of record */
} TfRecordKind;

extern const TfRecordKind tf_type_record;
extern const TfRecordKind tf_relation_record;
extern const TfRecordKind tf_constraint_record;
extern const TfRecordKind tf_star_record;
extern const TfRecordKind tf_study_record; /* without its lists */

/* A copy of `record`, or of the blank one if that is NULL. */
gpointer tf_record_copy(const TfRecordKind *kind, gconstpointer record);
void tf_record_free(const TfRecordKind *kind, gpointer record);

/* Gives a bitwise copy strings of its own, and frees them again. */
void tf_record_own(const TfRecordKind *kind, gpointer record);
void tf_record_clear(const TfRecordKind *kind, gpointer record);

/* The field that a key such as "fit.seed" names, which must exist, and its place in the record. */
const TfField *tf_record_find_field(const TfRecordKind *kind, const char *key, gsize *offset);

/* For a field that is a single value. Two automatic numbers are equal. */
gboolean tf_field_equal(const TfField *field, gconstpointer a, gconstpointer b);
void tf_field_assign(const TfField *field, gpointer member, gconstpointer value);
