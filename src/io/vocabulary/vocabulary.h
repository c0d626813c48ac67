/* Recognizes what a column holds from the words of its heading and the form of its cells. The words
 * and forms themselves are all in words.c. */

#pragma once

#include "base/ids.h"

/* The broad class of the objects that a column names. */
typedef enum {
  TF_ENTITY_NONE,
  TF_ENTITY_ANY,  /* a heading such as "id" says only that there are objects */
  TF_ENTITY_GENE, /* or a transcript, protein or probe */
  TF_ENTITY_TERM, /* or a pathway, domain, complex, phenotype or disease */
  TF_ENTITY_CHEMICAL,
  TF_ENTITY_SAMPLE, /* or a tissue, condition or cell line */
  TF_ENTITY_PAPER,
} TfEntity;

/* What a heading says beyond the entity. */
typedef enum {
  TF_HEADING_UNSTATED,
  TF_HEADING_REMARK, /* text about a line, such as its evidence or date */
  TF_HEADING_TAXON,
  TF_HEADING_LINK_KIND,
  TF_HEADING_QUALIFIER,
  TF_HEADING_DECOY,     /* "+" in it marks a false identification */
  TF_HEADING_POSITION,  /* or a length */
  TF_HEADING_STATISTIC, /* a number about a line, such as a standard error or a count of papers */
  TF_HEADING_P_VALUE,
  TF_HEADING_ADJUSTED_P_VALUE,
  TF_HEADING_EFFECT, /* such as "beta", which is a fold change only beside p-values */
  TF_HEADING_FOLD_CHANGE,
  TF_HEADING_ABUNDANCE, /* in some unit, such as TPM */
  TF_HEADING_QUANTITY,  /* another measured one, such as pIC50 */
  TF_HEADING_WEIGHT,
  TF_HEADING_VALUE, /* it says no more than that */
} TfHeadingMeaning;

typedef struct {
  TfEntity entity;
  TfHeadingMeaning meaning;
  guint preference;  /* among headings of one meaning, the lower is the better; one for each unit */
  gboolean is_label; /* it announces display names, as "symbol" and "description" do */
  gboolean is_synonym; /* it announces further names, as "aliases" does */
  gboolean is_target;  /* it announces what is acted on, as "target" and "substrate" do */
  gboolean is_id;      /* it says "ID" or "accession" */
} TfHeading;

TfHeading tf_heading_classify(const char *text);

/* Each tests one trait of tf_heading_classify(). */
gboolean tf_heading_names_ids(const char *text);
gboolean tf_heading_names_labels(const char *text);
gboolean tf_heading_names_link_kinds(const char *text);

/* Returns whether the headings name the two ends of a link, in this order, as "source" and "target"
 * do, or "gene_a" and "gene_b". */
gboolean tf_headings_name_ends(const char *first, const char *second);

/* A kind of ID is a form that the accessions of one database have. */
typedef struct {
  const char *key;     /* goes into study files, so it can never change */
  const char *pattern; /* of the bare accession */
  const char *prefix;  /* a pattern for what may stand before it, or NULL */
  TfEntity entity;     /* TF_ENTITY_NONE for a form that names no object, such as a date */
  const char *type;    /* the untranslated name of a type of such objects, or NULL */
  const char *title;   /* the untranslated words for a column of them */
} TfIdKind;

/* Returns the kind of the whole of `text`, or NULL. A prefix and a version are allowed. */
const TfIdKind *tf_id_kind_find(const char *text);

/* Returns the kind with `key`, or NULL. */
const TfIdKind *tf_id_kind_lookup(const char *key);

/* Returns `text` without its prefix and version as a new string, or NULL if it is not of `kind`. */
char *tf_id_kind_get_accession(const TfIdKind *kind, const char *text);

/* Returns the start of the first accession of `kind` within `text` and stores its length, or
 * returns NULL. */
const char *tf_id_kind_search(const TfIdKind *kind, const char *text, gsize *length);

/* Returns the first kind of term, chemical or paper that has an accession within `text`, or
 * NULL. */
const TfIdKind *tf_id_kind_find_within(const char *text);

/* The words that a whole cell can be. */
typedef enum {
  TF_WORD_NO_ID,        /* such as NA, where an ID is missing */
  TF_WORD_TOTAL,        /* the ID of a line that sums up the others */
  TF_WORD_COUNTER,      /* the ID of a line that counts the reads of no gene */
  TF_WORD_SAMPLE_TRAIT, /* the ID of a line that describes the samples, such as "group" */
  TF_N_WORDS,
} TfWord;

gboolean tf_cell_is_word(const char *text, TfWord word);

/* Returns whether a qualifier denies its line's link, as "NOT" and "NOT|enables" do. */
gboolean tf_cell_is_negation(const char *text);

/* Each returns the untranslated name of the type of the objects, or NULL if that does not show. A
 * heading such as "Gene stable ID" gives "Gene", and so do IDs that are mostly of such a kind. */
const char *tf_heading_find_type(const char *text);
const char *tf_ids_find_type(const TfIds *ids);

/* Returns a new string with the words of a heading that say what its objects are, such as "tissue"
 * of "tissueId". Returns NULL if it has none, as with "node 1". */
char *tf_heading_strip_filler(const char *text);
