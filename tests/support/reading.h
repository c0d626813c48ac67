#pragma once

#include "io/read.h"

/* A file, and what reading it must give. */
typedef struct {
  const char *name; /* of the test and of the file */
  const char *text;
  const char *expected; /* as tf_test_describe_table() spells it, or "!" and part of the error */
  const char *note; /* part of one of the notes; "" if there must be none but that on a single row;
                       or NULL */
  const char *options; /* JSON members in single quotes, or NULL; 'network' is a key too */
} TfReadingCase;

/* Such as "matrix: a x=1 y=NA; b y=2". Names follow their IDs in angle brackets. */
char *tf_test_describe_table(const TfTable *table);

/* Checks the file at `path` against all of a case but its text. */
void tf_test_check_reading(const char *path, const TfReadingCase *expected);

/* Adds a test for each case, up to one without a name. */
void tf_test_add_readings(const char *group, const TfReadingCase *cases);

/* Like tf_test_write(), for bytes that may be zero. */
char *tf_test_write_bytes(const char *name, const void *bytes, gsize size);

/* Writes a zip archive from pairs of a name and a text, which end with NULL. */
char *tf_test_write_zip(const char *name, const char *const *members);
