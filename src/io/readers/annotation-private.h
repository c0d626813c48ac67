/* Filters and adds gene annotations, for the readers of GAF, GPAD and gene2go. */

#pragma once

#include "io/parse/reader.h"

/* An annotation borrows the fields of one line. A field that the format lacks is "". */
typedef struct {
  const char *gene;
  const char *symbol;
  const char *qualifier;
  const char *term;
  const char *reference;
  const char *evidence; /* a code of GO, or a term of ECO */
  const char *code;     /* the code of GO that such a term stands for, or NULL */
  const char *aspect;
  const char *date;
} TfAnnotation;

/* Adds the pair of gene and term with the value 1, as tf_reader_add_pair() does. It counts a
 * warning and returns FALSE instead if the annotation is negated (NOT), says that nothing is known
 * (ND), is cut off, or fails the filter of evidence or branch. It also records the pair's date, or
 * the pair as excluded. */
gboolean tf_annotation_add(TfReader *reader, const TfAnnotation *annotation, guint added[2]);

/* Returns whether `text` is an ID such as GO:0005634. */
gboolean tf_is_term_id(const char *text);
