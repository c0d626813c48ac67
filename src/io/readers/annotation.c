/* Filters and adds gene annotations, for the readers in gaf.c and gene2go.c. */

#include "io/readers/annotation-private.h"

#define ECO_NO_DATA "ECO:0000307"

/* NOT stands alone, or before or after a relation: "NOT|enables", "NOT enables". */
static gboolean
is_negated(const char *qualifier)
{
  for (const char *at = qualifier; *at; at++)
    if (g_ascii_strncasecmp(at, "NOT", 3) == 0 && !g_ascii_isalpha(at[3]) &&
        (at == qualifier || !g_ascii_isalpha(at[-1])))
      return TRUE;
  return FALSE;
}

gboolean
tf_annotation_add(TfReader *reader, const TfAnnotation *annotation, guint added[2])
{
  TfTable *table = reader->table;
  const TfReadOptions *options = &reader->options;

  if (is_negated(annotation->qualifier)) {
    tf_reader_count_warning(reader, TF_WARNING_NEGATED, annotation->gene);
    return FALSE;
  }
  if (g_str_equal(annotation->evidence, "ND") || g_str_equal(annotation->evidence, ECO_NO_DATA)) {
    tf_reader_count_warning(reader, TF_WARNING_NO_DATA, annotation->gene);
    return FALSE;
  }
  /* A line that ends before its evidence was cut off, perhaps within the term. */
  if (!*annotation->evidence && !(tf_is_term_id(annotation->term) && reader->cells.width > 6)) {
    tf_reader_count_warning(reader, TF_WARNING_NO_ID, annotation->gene);
    return FALSE;
  }

  gboolean passes =
      tf_reader_passes(reader, table->evidence, options->evidence, annotation->evidence);
  passes &= tf_reader_passes(reader, table->aspects, options->aspects, annotation->aspect);
  passes &= tf_reader_passes(reader, table->species, options->species, annotation->species);
  if (!passes)
    tf_reader_count_warning(reader, TF_WARNING_FILTERED, annotation->gene);
  return passes && tf_reader_add_pair(reader, annotation->gene, annotation->term, 1, added);
}

gboolean
tf_is_term_id(const char *text)
{
  const char *colon = strchr(text, ':');

  return colon && g_ascii_isalpha(text[0]) && strlen(colon + 1) >= 5 &&
         tf_number_is_whole(colon + 1);
}
