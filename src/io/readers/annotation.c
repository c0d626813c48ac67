/* Filters and adds gene annotations, for the readers in gaf.c and gene2go.c. */

#include "io/parse/dates.h"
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

/* A pipeline makes electronic (IEA) and phylogenetic (IBA) annotations anew, and stamps them with
 * the day of its last run. GPAD has terms of ECO for these codes: the list holds those that GO's
 * pipelines use, and a line may also name its code among its properties. */
static gboolean
is_redated(const TfAnnotation *annotation)
{
  static const char *const eco_terms[] = {
      "ECO:0000203", "ECO:0000249", "ECO:0000256", "ECO:0000259", "ECO:0000265",
      "ECO:0000318", "ECO:0000322", "ECO:0000323", "ECO:0000363", "ECO:0000364",
      "ECO:0000366", "ECO:0000501", "ECO:0007322", "ECO:0007669", NULL};
  const char *evidence = annotation->evidence;

  if (is_transferred(annotation->reference))
    return TRUE;
  if (!g_str_has_prefix(evidence, "ECO:"))
    return g_ascii_strcasecmp(evidence, "IEA") == 0 || g_ascii_strcasecmp(evidence, "IBA") == 0;
  return g_strv_contains(eco_terms, evidence) || strstr(annotation->properties, "go_evidence=IEA");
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

/* Another species may use the same symbol, and its lines say nothing about this gene. */
static void
exclude(TfReader *reader, const TfAnnotation *annotation, TfExclusion kind)
{
  const char *const *species = (const char *const *)reader->options.species;

  tf_reader_count_warning(reader,
                          kind == TF_EXCLUSION_NEGATED ? TF_WARNING_NEGATED : TF_WARNING_FILTERED,
                          annotation->gene);
  if (!species || g_strv_contains(species, annotation->species))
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
