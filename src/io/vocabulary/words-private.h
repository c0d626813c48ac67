/* Declares the tables of words.c. Each ends with a row of zeros. */

#pragma once

#include "io/vocabulary/vocabulary.h"

typedef struct {
  TfEntity entity;
  const char *pattern;
} TfEntityWords;

typedef struct {
  TfHeadingMeaning meaning;
  const char *pattern;
} TfMeaningWords;

typedef struct {
  const char *type; /* the untranslated name of a type of objects */
  const char *pattern;
} TfTypeWords;

/* Objects without accessions show their type if `share` of them, and `count` at least, match. */
typedef struct {
  const char *type;
  const char *pattern;
  double share;
  guint count;
} TfTypeSign;

extern const TfEntityWords tf_entity_words[];
extern const TfMeaningWords tf_meaning_words[];
extern const char tf_label_words[];
extern const char tf_synonym_words[];
extern const char tf_target_words[];
extern const char tf_id_words[];
extern const char *const tf_end_words[][2];
extern const TfIdKind tf_id_kinds[];
extern const char *const *const tf_cell_words[TF_N_WORDS];
extern const char *const tf_negation_words[];
extern const TfTypeWords tf_type_words[];
extern const char tf_filler_words[];
extern const char tf_vague_words[];
extern const TfTypeSign tf_type_signs[];
