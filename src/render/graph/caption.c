#include "config.h"

#include "render/graph/caption.h"

#include "base/text.h"

#include <glib/gi18n.h>

static guint
count_objects(const TfLoadedStudy *loaded, const char *type)
{
  guint index = 0;
  if (loaded &&
      g_ptr_array_find(loaded->study->types, tf_study_find_type(loaded->study, type), &index))
    return loaded->sizes[index];
  return 0;
}

/* Returns the rank that a run would use, or 0 if that is not known yet. */
static guint
find_rank(const TfStudyType *type, const TfSceneFacts *facts)
{
  if (!facts->plan || !facts->loaded->problem)
    return type->rank;
  const TfProblem *problem = facts->loaded->problem;
  guint index = tf_problem_find_type(problem, type->name);
  if (index == TF_NONE || problem->types[index].rank != type->rank)
    return type->rank;
  return facts->plan->ranks[index];
}

char *
tf_caption_for_type(const TfStudyType *type, const TfSceneFacts *facts)
{
  guint count = count_objects(facts->loaded, type->name);
  guint rank = find_rank(type, facts);
  for (guint t = 0; facts->metadata && t < facts->metadata->n_types; t++) {
    if (g_str_equal(facts->metadata->types[t].name, type->name)) {
      count = facts->metadata->types[t].size;
      rank = facts->metadata->types[t].rank;
    }
  }
  if (count == 0 && facts->metadata)
    return g_strdup(_("Not used"));
  if (count == 0)
    return g_strdup(facts->loaded ? _("No data yet") : _("Reading…"));
  if (rank == 0)
    return g_strdup_printf(ngettext("%s object", "%s objects", count), tf_text_count(count).text);
  return g_strdup_printf(ngettext("%s object · rank %u", "%s objects · rank %u", count),
                         tf_text_count(count).text, rank);
}

/* Returns NULL unless this source was loaded with the file that it has now. */
static const TfSourceFacts *
find_source_facts(const TfLoadedStudy *loaded, const TfStudySource *source)
{
  const TfStudySource *as_loaded =
      loaded ? tf_study_find_source(loaded->study, source->name) : NULL;
  if (!as_loaded || !as_loaded->enabled || g_strcmp0(as_loaded->file, source->file) != 0)
    return NULL;
  return tf_loaded_study_find_source(loaded, source->name);
}

static char *
describe_use(const TfRunMetadata *metadata, const TfStudySource *source)
{
  for (guint s = 0; s < metadata->n_sources; s++)
    if (g_str_equal(metadata->sources[s].name, source->name))
      return g_strdup_printf(_("Weight %.3g"), metadata->sources[s].weight);
  return g_strdup(_("Not used"));
}

char *
tf_caption_for_source(const TfStudySource *source, const TfSceneFacts *facts)
{
  if (facts->metadata)
    return describe_use(facts->metadata, source);
  if (!source->enabled)
    return g_strdup(_("Disabled"));
  if (!source->file)
    return g_strdup(_("Needs a file"));

  const TfSourceFacts *file = find_source_facts(facts->loaded, source);
  if (!file)
    return g_strdup(_("Reading…"));
  if (!file->was_read)
    return g_strdup(_("File not read"));
  if (file->layout == TF_LAYOUT_ID_LIST)
    return g_strdup_printf(ngettext("List of %s ID", "List of %s IDs", file->nonzeros),
                           tf_text_count(file->nonzeros).text);

  double percent = 100.0 * file->nonzeros / MAX((double)file->rows * file->columns, 1);
  int decimals = percent >= 10 || percent == 0 ? 0 : (int)ceil(-log10(MIN(percent, 0.1)));
  /* Translators: the shape of a table, and the share of its cells that hold a value */
  return g_strdup_printf(_("%s × %s · %.*f%% full"), tf_text_count(file->rows).text,
                         tf_text_count(file->columns).text, decimals, percent);
}

char *
tf_caption_explain_source(const TfStudy *study, const TfStudySource *source)
{
  gboolean is_target = g_strcmp0(source->name, study->target) == 0;
  if (source->is_constraint)
    return g_strdup_printf(_("Constraint within “%s”"), source->rows);
  if (tf_study_source_is_symmetric(source))
    return g_strdup_printf(is_target ? _("The target: the relation to predict, within “%s”")
                                     : _("Relation within “%s”"),
                           source->rows);
  if (is_target)
    return g_strdup_printf(_("The target: the relation to predict, from “%s” to “%s”"),
                           source->rows, source->columns);
  return g_strdup_printf(_("Relation from “%s” to “%s”"), source->rows, source->columns);
}
