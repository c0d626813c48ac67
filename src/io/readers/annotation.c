/* Filters and adds gene annotations, for the readers in gaf.c, gpad.c and gene2go.c. */

#include "io/parse/dates.h"
#include "io/readers/annotation-private.h"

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

/* These references mark the ISO annotations that a pipeline transfers to mouse and rat from their
 * orthologs. Other ISO annotations are a curator's. */
static gboolean
is_transferred(const char *references)
{
  static const char *const pipelines[] = {"GO_REF:0000096", "GO_REF:0000119", "GO_REF:0000121",
                                          "RGD:1624291"};

  for (gsize p = 0; p < G_N_ELEMENTS(pipelines); p++)
    if (strstr(references, pipelines[p]))
      return TRUE;
  return FALSE;
}

static gboolean
has_code(const TfAnnotation *annotation, const char *code)
{
  return g_ascii_strcasecmp(annotation->code ? annotation->code : annotation->evidence, code) == 0;
}

/* A term of ECO is offered and tested as its code, unless the filter lists the term itself. */
static gboolean
passes_evidence(TfReader *reader, const TfAnnotation *annotation)
{
  char **wanted = reader->options.evidence;
  gboolean as_given = !annotation->code || (wanted && g_strv_contains((const char *const *)wanted,
                                                                      annotation->evidence));

  return tf_reader_passes(reader, reader->table->evidence, wanted,
                          as_given ? annotation->evidence : annotation->code);
}

/* A pipeline makes electronic (IEA) and phylogenetic (IBA) annotations anew, and stamps them with
 * the day of its last run. */
static gboolean
is_redated(const TfAnnotation *annotation)
{
  return has_code(annotation, "IEA") || has_code(annotation, "IBA") ||
         is_transferred(annotation->reference);
}

static void
add_date(TfReader *reader, const TfAnnotation *annotation, const guint added[2])
{
  if (!*annotation->date || reader->options.network || is_redated(annotation))
    return;

  TfDay day = tf_day_parse(annotation->date);
  if (day)
    tf_dates_add(reader->dates, added[0], added[1], day);
  else
    tf_reader_count_warning(reader, TF_WARNING_BAD_DATE, annotation->date);
}

static void
exclude(TfReader *reader, const TfAnnotation *annotation, TfExclusion kind)
{
  tf_reader_count_warning(reader,
                          kind == TF_EXCLUSION_NEGATED ? TF_WARNING_NEGATED : TF_WARNING_FILTERED,
                          annotation->gene);
  tf_reader_exclude_pair(reader, kind, annotation->gene, annotation->term, annotation->symbol);
}

gboolean
tf_annotation_add(TfReader *reader, const TfAnnotation *annotation, guint added[2])
{
  TfTable *table = reader->table;
  const TfReadOptions *options = &reader->options;

  if (is_negated(annotation->qualifier)) {
    exclude(reader, annotation, TF_EXCLUSION_NEGATED);
    return FALSE;
  }
  if (has_code(annotation, "ND")) {
    tf_reader_count_warning(reader, TF_WARNING_NO_DATA, annotation->gene);
    return FALSE;
  }
  /* A line that ends before its evidence was cut off, perhaps within the term. */
  if (!*annotation->evidence && !(tf_is_term_id(annotation->term) && reader->cells.width > 6)) {
    tf_reader_count_warning(reader, TF_WARNING_SHORT_LINE, annotation->gene);
    return FALSE;
  }

  gboolean passes = passes_evidence(reader, annotation);
  passes &= tf_reader_passes(reader, table->aspects, options->aspects, annotation->aspect);
  if (!passes)
    exclude(reader, annotation, TF_EXCLUSION_FILTERED);
  if (!passes || !tf_reader_add_pair(reader, annotation->gene, annotation->term, 1, added))
    return FALSE;
  tf_reader_name_row(reader, added[0], annotation->symbol);
  add_date(reader, annotation, added);
  return TRUE;
}

gboolean
tf_is_term_id(const char *text)
{
  const char *colon = strchr(text, ':');

  return colon && g_ascii_isalpha(text[0]) && strlen(colon + 1) >= 5 &&
         tf_number_is_whole(colon + 1);
}
