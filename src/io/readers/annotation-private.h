#pragma once

#include "io/parse/reader.h"

/* One line of GAF, GPAD or gene2go. A field that the format lacks is "". */
typedef struct {
  const char *gene;
  const char *qualifier;
  const char *term;
  const char *evidence;
  const char *aspect;
  const char *species;
} TfAnnotation;

/* Adds it, unless it denies a link, says that nothing is known, or fails the user's filters. */
gboolean tf_annotation_add(TfReader *reader, const TfAnnotation *annotation, guint added[2]);

/* Whether `text` is an ID such as GO:0005634. */
gboolean tf_is_term_id(const char *text);
