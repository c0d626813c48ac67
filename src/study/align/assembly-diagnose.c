/* Reports how the sources' IDs match: transposed files, small overlaps, and the coverage of
 * ontologies. */

#include "config.h"

#include "base/inflect.h"
#include "base/text.h"
#include "study/align/assembly.h"

#include <glib/gi18n.h>

#define FEW_IN_COMMON 0.25 /* of the smaller of the two sets of IDs */
#define FEW_IN_ONTOLOGY 0.8
#define TRANSPOSED_RATIO 3 /* how many times more IDs must match the other way round */
#define TRANSPOSED_SHARE 0.05

static const TfMatchStats *
get_match(const TfSourcePart *source, guint side)
{
  return &source->sides[side].id_column.match;
}

/* Returns how many of the source's IDs match, or TF_NONE if no side has another source to match. */
static guint
count_matched(const TfSourcePart *source)
{
  guint total = TF_NONE;

  for (guint i = 0; i < source->n_sides; i++)
    if (get_match(source, i)->matched != TF_NONE)
      total = (total == TF_NONE ? 0 : total) + get_match(source, i)->matched;
  return total;
}

static gboolean
looks_transposed(const TfAssembly *assembly, const TfSourcePart *source)
{
  guint matched = count_matched(source);
  guint crossed = 0;
  gboolean is_substantial = FALSE;

  if (source->n_sides == 1 || matched == TF_NONE)
    return FALSE;
  for (guint i = 0; i < source->n_sides; i++) {
    const TfSourceSide *side = &source->sides[i];
    const TfIds *opposite = source->sides[1 - i].id_column.ids;
    guint known = tf_matched_objects_count_known(&assembly->types[side->type].matched_objects,
                                                 opposite, &side->id_column);

    crossed += known;
    is_substantial |=
        known > TRANSPOSED_SHARE * MIN(tf_ids_count(opposite), side->id_column.match.others);
  }
  return is_substantial && crossed > (gsize)TRANSPOSED_RATIO * matched;
}

/* Marks the sources that look transposed, and returns whether any does. Two files that are
 * transposed relative to each other both look so, and the target is then taken to be right. */
static gboolean
find_transposed(TfAssembly *assembly)
{
  gboolean found = FALSE;

  for (guint s = 0; s < assembly->n_sources; s++) {
    TfSourcePart *source = &assembly->sources[s];

    if (source->table && source != assembly->target)
      found |= source->facts->looks_transposed = looks_transposed(assembly, source);
  }
  if (!found && assembly->target && assembly->target->table)
    found = assembly->target->facts->looks_transposed =
        looks_transposed(assembly, assembly->target);
  return found;
}

static void
report_transposed(TfSourcePart *source)
{
  g_autofree char *rows = tf_inflect(source->settings->rows, TF_MANY);
  g_autofree char *columns = tf_inflect(source->settings->columns, TF_MANY);

  tf_findings_add(&source->findings,
                  count_matched(source) == 0 ? TF_SEVERITY_ERROR : TF_SEVERITY_WARNING,
                  TF_REMEDY_TRANSPOSE,
                  _("The file seems to lie the other way round: its %s are where the %s should be. "
                    "Transpose it."),
                  rows, columns);
}

static char *
join_suggestions(const TfMatchStats *match)
{
  GString *titles = g_string_new(NULL);

  for (TfIdNormalization normalization = 0; normalization < TF_N_NORMALIZATIONS; normalization++)
    if (match->suggested[normalization])
      g_string_append_printf(titles, "%s%s", titles->len ? " + " : "",
                             _(tf_normalization_choices[normalization].title));
  return g_string_free(titles, FALSE);
}

static void
report_overlap(TfSourcePart *source, const TfMatchStats *match, const char *type,
               TfSeverity severity_if_none)
{
  TfSeverity severity = match->matched == 0 ? severity_if_none : TF_SEVERITY_WARNING;
  g_autofree char *noun = tf_inflect(type, TF_MANY);
  g_autofree char *counted = tf_inflect(type, match->count);
  g_autofree char *normalizations = join_suggestions(match);
  /* An ontology and a file that it barely covers are no sign of another kind of ID. */
  gboolean is_ontology =
      source->facts->layout == TF_LAYOUT_OBO ||
      (match->matched <= match->in_ontology && match->in_ontology < FEW_IN_ONTOLOGY * match->count);

  if (match->matched_if_normalized > 0)
    tf_findings_add(
        &source->findings, severity, TF_REMEDY_NORMALIZE_IDS,
        _("The other sources have %s of this file’s %s %s. With “%s”, they would have %s."),
        tf_text_count(match->matched).text, tf_text_count(match->count).text, counted,
        normalizations, tf_text_count(match->matched_if_normalized).text);
  else if (match->matched == 0)
    tf_findings_add(&source->findings, severity, TF_REMEDY_REVIEW_IMPORT,
                    _("This file has no ID in common with the other sources of %s: it has %s, and "
                      "they have %s. Choose another column of IDs, or attach an ID mapping table."),
                    noun, match->unmatched_sample, match->others_sample);
  else if (match->matched < FEW_IN_COMMON * MIN(match->count, match->others) && !is_ontology)
    tf_findings_add(&source->findings, severity, TF_REMEDY_REVIEW_IMPORT,
                    ngettext("Only %s of this file’s %s %s is in the other sources: it has %s, and "
                             "they have %s. Check that they use the same kind of ID.",
                             "Only %s of this file’s %s %s are in the other sources: it has %s, "
                             "and they have %s. Check that they use the same kind of ID.",
                             match->matched),
                    tf_text_count(match->matched).text, tf_text_count(match->count).text, noun,
                    match->unmatched_sample, match->others_sample);
}

/* An outdated term matches through its successor, so the two counts add up to those that match. */
static char *
describe_coverage(const TfMatchStats *match, guint listed, const char *noun)
{
  TfText held = tf_text_count(match->in_ontology - match->replaced);

  if (match->replaced == 0)
    return g_strdup_printf(_("The ontology holds only %s of this file’s %s %s."), held.text,
                           tf_text_count(listed).text, noun);
  return g_strdup_printf(
      ngettext("The ontology holds only %s of this file’s %s %s, and %s more under a newer ID.",
               "The ontology holds only %s of this file’s %s %s, and %s more under newer IDs.",
               match->replaced),
      held.text, tf_text_count(listed).text, noun, tf_text_count(match->replaced).text);
}

static void
report_ontology(TfSourcePart *source, const TfIdColumn *id_column, const TfStudyType *type)
{
  const TfMatchStats *match = &id_column->match;
  guint listed = tf_ids_count(id_column->ids) - match->obsolete;
  g_autofree char *noun = tf_inflect(type->name, listed);

  if (source->facts->layout == TF_LAYOUT_OBO) {
    if (type->keep == TF_KEEP_ALL && match->matched > 0 && match->matched < match->count)
      tf_findings_add(&source->findings, TF_SEVERITY_NOTE, TF_REMEDY_KEEP_DATA,
                      ngettext("No other source has data on %s of this ontology’s %s %s. Leaving "
                               "it out makes the fit faster.",
                               "No other source has data on %s of this ontology’s %s %s. Leaving "
                               "those out makes the fit faster.",
                               match->count - match->matched),
                      tf_text_count(match->count - match->matched).text,
                      tf_text_count(match->count).text, noun);
  } else if (match->in_ontology < listed) {
    g_autofree char *coverage = describe_coverage(match, listed, noun);

    tf_findings_add(
        &source->findings,
        match->in_ontology < FEW_IN_ONTOLOGY * listed ? TF_SEVERITY_WARNING : TF_SEVERITY_NOTE,
        TF_REMEDY_NONE, "%s %s", coverage,
        type->propagation == TF_PROPAGATION_SLIM
            ? _("The others cannot be moved up to the slim and are left out; a full, current "
                "ontology would cover them.")
            : _("The others are kept, but it gives them no name and no relatives; a full, current "
                "ontology would."));
  }
}

static void
report_obsolete(TfSourcePart *source, const TfMatchStats *match, gboolean is_left_out)
{
  tf_findings_add(
      &source->findings, is_left_out ? TF_SEVERITY_WARNING : TF_SEVERITY_NOTE, TF_REMEDY_NONE,
      is_left_out
          ? ngettext("%s term is obsolete and has no single replacement (%s). It is left out with "
                     "its pairs, and gets no candidates.",
                     "%s terms are obsolete and have no single replacement (such as %s). They are "
                     "left out with their pairs, and get no candidates.",
                     match->obsolete)
          : ngettext("%s term is obsolete and has no single replacement (%s).",
                     "%s terms are obsolete and have no single replacement (such as %s).",
                     match->obsolete),
      tf_text_count(match->obsolete).text, match->obsolete_sample);
}

/* Adds the findings about one source, and returns whether none of its IDs matches. A mismatch is
 * reported on the side source, unless only the target stands apart. With `is_explained`, another
 * finding already gives the cause, so the overlap is not reported. */
static gboolean
report_source(const TfAssembly *assembly, TfSourcePart *source, gboolean is_explained)
{
  gboolean is_cut_off = count_matched(source) == 0;

  if (source->facts->looks_transposed)
    report_transposed(source);
  for (guint i = 0; i < source->n_sides; i++) {
    const TfIdColumn *id_column = &source->sides[i].id_column;
    const TfStudyType *type = assembly->types[source->sides[i].type].settings;

    if (!is_explained && id_column->match.matched != TF_NONE &&
        (source != assembly->target || is_cut_off))
      report_overlap(source, &id_column->match, type->name,
                     is_cut_off ? TF_SEVERITY_ERROR : TF_SEVERITY_WARNING);
    tf_source_part_report_renaming(source, i, type->name);
    if (id_column->match.obsolete > 0)
      report_obsolete(source, &id_column->match,
                      assembly->types[source->sides[i].type].n_obsolete > 0);
    report_ontology(source, id_column, type);
  }
  return is_cut_off;
}

void
tf_assembly_diagnose(TfAssembly *assembly)
{
  gboolean is_transposed = find_transposed(assembly);
  gboolean is_cut_off = FALSE;

  for (guint s = 0; s < assembly->n_sources; s++)
    if (assembly->sources[s].table && &assembly->sources[s] != assembly->target)
      is_cut_off |= report_source(assembly, &assembly->sources[s], is_transposed);
  if (assembly->target && assembly->target->table)
    report_source(assembly, assembly->target, is_transposed || is_cut_off);

  for (guint s = 0; s < assembly->n_sources; s++) {
    TfSourcePart *source = &assembly->sources[s];

    for (guint i = 0; source->table && i < source->n_sides; i++) {
      *(i == TF_ROWS ? &source->facts->row_match : &source->facts->column_match) =
          source->sides[i].id_column.match;
      source->sides[i].id_column.match = (TfMatchStats){0};
      if (source->sides[i].pairs)
        tf_source_part_record_mapping(source, i);
    }
  }
}
