/* Describes one way of reading a table whose columns allow several. */

#pragma once

#include "io/read-options.h"

typedef struct {
  char *title; /* for people, such as "Entry × Gene Ontology IDs" */
  char *name;  /* a word or two that tell it from the others, to name a source by */
  /* The options to save in a study. The members that a study does not store are zero. */
  TfReadOptions options;
  /* It takes other content from the file than the readings before it, as Pfam domains are beside
   * GO terms. Otherwise it takes the same in another form, as read counts are beside TPM. */
  gboolean is_separate;
  gboolean is_doubtful; /* it is only a guess, of which the user must be warned */
} TfReading;

void tf_reading_free(TfReading *reading);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TfReading, tf_reading_free)
