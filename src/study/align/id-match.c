#include "study/align/id-match.h"

#include "study/align/id-normalize-private.h"

#define WORTHWHILE_GAIN 0.02 /* of a side's IDs, for a mend to be suggested */
#define TOLERABLE_MERGING 0.1

void
tf_id_column_clear(TfIdColumn *end)
{
  g_clear_pointer(&end->objects, g_free);
  tf_match_stats_clear(&end->match);
}

void
tf_matched_objects_clear(TfMatchedObjects *identity)
{
  g_clear_pointer(&identity->ids, tf_ids_unref);
  g_clear_pointer(&identity->holders, g_free);
  g_clear_pointer(&identity->last, g_free);
}

static void
count_holders(TfMatchedObjects *identity, TfIdColumn *end)
{
  for (guint i = 0; i < tf_ids_count(end->ids); i++) {
    guint object = end->objects[i];

    if (identity->last[object] == end) {
      end->match.merged++;
    } else {
      identity->last[object] = end;
      identity->holders[object]++;
      end->match.count++;
    }
  }
}

static void
compare_with_others(const TfMatchedObjects *identity, TfIdColumn *end)
{
  guint total = tf_ids_count(identity->ids);
  g_autofree guint8 *is_own = g_new0(guint8, total);
  TfMatchStats *match = &end->match;
  guint unmatched = 0;
  guint lacking = 0;

  for (guint i = 0; i < tf_ids_count(end->ids); i++) {
    guint object = end->objects[i];

    if (identity->holders[object] == 1 && !is_own[object])
      tf_match_stats_add_sample(&match->unmatched_sample, unmatched++, tf_ids_get(end->ids, i));
    is_own[object] = TRUE;
  }
  for (guint object = 0; object < total; object++)
    if (!is_own[object])
      tf_match_stats_add_sample(&match->others_sample, lacking++,
                                tf_ids_get(identity->ids, object));
  match->matched = match->count - unmatched;
  match->others = total - unmatched;
}

TfMatchedObjects
tf_match_ids(TfIdColumn *const *ends, guint count, const gboolean *normalizations,
             const TfOntology *ontology)
{
  TfMatchedObjects identity = {.ids = tf_ids_new()};
  guint active = 0;

  for (guint e = 0; e < count; e++) {
    tf_id_column_clear(ends[e]);
    ends[e]->objects = g_new(guint, tf_ids_count(ends[e]->ids));
    active += !ends[e]->is_passive;
  }

  g_auto(TfNormalizedIds) normalized =
      tf_normalized_ids_make(ends, count, normalizations, ontology);
  for (guint e = 0; e < count; e++)
    for (guint i = 0; !ends[e]->is_passive && i < tf_ids_count(ends[e]->ids); i++)
      ends[e]->objects[i] = tf_ids_add(identity.ids, normalized.ids[e][i]);
  for (guint e = 0; e < count; e++)
    for (guint i = 0; ends[e]->is_passive && i < tf_ids_count(ends[e]->ids); i++)
      ends[e]->objects[i] = tf_ids_find(identity.ids, normalized.ids[e][i]);

  identity.holders = g_new0(guint, tf_ids_count(identity.ids));
  identity.last = g_new0(const TfIdColumn *, tf_ids_count(identity.ids));
  for (guint e = 0; e < count; e++)
    if (!ends[e]->is_passive)
      count_holders(&identity, ends[e]);
  for (guint e = 0; e < count && active > 1; e++)
    if (!ends[e]->is_passive)
      compare_with_others(&identity, ends[e]);
  return identity;
}

guint
tf_matched_objects_count_known(const TfMatchedObjects *identity, const TfIds *ids,
                               const TfIdColumn *except)
{
  guint known = 0;

  for (guint i = 0; i < tf_ids_count(ids); i++) {
    guint object = tf_ids_find(identity->ids, tf_ids_get(ids, i));

    known +=
        object != TF_NONE && (identity->holders[object] > 1 || identity->last[object] != except);
  }
  return known;
}

typedef struct {
  TfIdColumn *const *ends;
  guint count;
  const TfOntology *ontology;
  guint *matched; /* per end, in the last trial */
} Trials;

static guint
get_matched(const TfIdColumn *end)
{
  return end->match.matched == TF_NONE ? 0 : end->match.matched;
}

/* How many objects would match. Mends that fuse many of one file's own IDs score nothing: the
 * suffix of the worm's C04F6.3 is not a version. */
static gsize
try_normalizations(const Trials *trials, const gboolean *normalizations)
{
  g_autofree TfIdColumn *copies = g_new0(TfIdColumn, trials->count);
  g_autofree TfIdColumn **ends = g_new(TfIdColumn *, trials->count);
  gboolean is_harmful = FALSE;
  gsize score = 0;

  for (guint e = 0; e < trials->count; e++) {
    const TfIdColumn *end = trials->ends[e];

    copies[e] = (TfIdColumn){end->ids, end->names, end->mapping, .is_passive = end->is_passive};
    ends[e] = &copies[e];
  }

  TfMatchedObjects identity = tf_match_ids(ends, trials->count, normalizations, trials->ontology);
  tf_matched_objects_clear(&identity);
  for (guint e = 0; e < trials->count; e++) {
    const TfMatchStats *before = &trials->ends[e]->match;

    is_harmful |= copies[e].match.merged > before->merged + TOLERABLE_MERGING * before->count;
    score += trials->matched[e] = get_matched(&copies[e]);
    tf_id_column_clear(&copies[e]);
  }
  return is_harmful ? 0 : score;
}

void
tf_suggest_normalizations(TfIdColumn *const *ends, guint count, const gboolean *normalizations,
                          const TfOntology *ontology)
{
  g_autofree guint *matched = g_new0(guint, count);
  Trials trials = {ends, count, ontology, matched};
  gboolean chosen[TF_N_NORMALIZATIONS];
  guint incomplete = 0;
  gsize present = 0;

  for (guint e = 0; e < count; e++) {
    incomplete += ends[e]->match.matched < ends[e]->match.count;
    present += get_matched(ends[e]);
  }
  if (incomplete == 0)
    return;
  for (TfIdNormalization normalization = 0; normalization < TF_N_NORMALIZATIONS; normalization++) {
    chosen[normalization] = normalizations[normalization];
    for (guint e = 0; e < count && !chosen[normalization]; e++)
      chosen[normalization] = tf_normalization_applies_to(normalization, ends[e]);
  }

  /* From all of them downwards, since some help only together. */
  gsize best = try_normalizations(&trials, chosen);
  if (best == present && best > 0)
    return;
  for (TfIdNormalization normalization = 0; normalization < TF_N_NORMALIZATIONS; normalization++) {
    if (normalizations[normalization] || !chosen[normalization])
      continue;
    chosen[normalization] = FALSE;

    gsize without = try_normalizations(&trials, chosen);
    chosen[normalization] = without < best;
    best = MAX(best, without);
  }
  if (best <= present)
    return;
  try_normalizations(&trials, chosen);
  for (guint e = 0; e < count; e++) {
    TfMatchStats *match = &ends[e]->match;

    if (matched[e] <= get_matched(ends[e]) + WORTHWHILE_GAIN * match->count)
      continue;
    match->matched_if_mended = matched[e];
    for (TfIdNormalization normalization = 0; normalization < TF_N_NORMALIZATIONS; normalization++)
      match->suggested[normalization] = chosen[normalization] && !normalizations[normalization];
  }
}
