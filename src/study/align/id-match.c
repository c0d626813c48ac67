#include "study/align/id-match.h"

#include "study/align/id-normalize.h"

#define WORTHWHILE_GAIN 0.02 /* of a side's IDs, for a mend to be suggested */
#define TOLERABLE_MERGING 0.1

void
tf_end_clear(TfEnd *end)
{
  g_clear_pointer(&end->objects, g_free);
  tf_match_clear(&end->match);
}

void
tf_identity_clear(TfIdentity *identity)
{
  g_clear_pointer(&identity->ids, tf_ids_unref);
  g_clear_pointer(&identity->holders, g_free);
  g_clear_pointer(&identity->last, g_free);
}

static void
count_holders(TfIdentity *identity, TfEnd *end)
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
compare_with_others(const TfIdentity *identity, TfEnd *end)
{
  guint total = tf_ids_count(identity->ids);
  g_autofree guint8 *is_own = g_new0(guint8, total);
  TfMatch *match = &end->match;
  guint unmatched = 0;
  guint lacking = 0;

  for (guint i = 0; i < tf_ids_count(end->ids); i++) {
    guint object = end->objects[i];

    if (identity->holders[object] == 1 && !is_own[object])
      tf_match_add_sample(&match->unmatched_sample, unmatched++, tf_ids_get(end->ids, i));
    is_own[object] = TRUE;
  }
  for (guint object = 0; object < total; object++)
    if (!is_own[object])
      tf_match_add_sample(&match->others_sample, lacking++, tf_ids_get(identity->ids, object));
  match->matched = match->count - unmatched;
  match->others = total - unmatched;
}

TfIdentity
tf_identify(TfEnd *const *ends, guint count, const gboolean *mends, const TfOntology *ontology)
{
  TfIdentity identity = {.ids = tf_ids_new()};
  guint active = 0;

  for (guint e = 0; e < count; e++) {
    tf_end_clear(ends[e]);
    ends[e]->objects = g_new(guint, tf_ids_count(ends[e]->ids));
    active += !ends[e]->is_passive;
  }

  g_auto(TfSpellings) spellings = tf_spellings_make(ends, count, mends, ontology);
  for (guint e = 0; e < count; e++)
    for (guint i = 0; !ends[e]->is_passive && i < tf_ids_count(ends[e]->ids); i++)
      ends[e]->objects[i] = tf_ids_add(identity.ids, spellings.ids[e][i]);
  for (guint e = 0; e < count; e++)
    for (guint i = 0; ends[e]->is_passive && i < tf_ids_count(ends[e]->ids); i++)
      ends[e]->objects[i] = tf_ids_find(identity.ids, spellings.ids[e][i]);

  identity.holders = g_new0(guint, tf_ids_count(identity.ids));
  identity.last = g_new0(const TfEnd *, tf_ids_count(identity.ids));
  for (guint e = 0; e < count; e++)
    if (!ends[e]->is_passive)
      count_holders(&identity, ends[e]);
  for (guint e = 0; e < count && active > 1; e++)
    if (!ends[e]->is_passive)
      compare_with_others(&identity, ends[e]);
  return identity;
}

guint
tf_identity_count_known(const TfIdentity *identity, const TfIds *ids, const TfEnd *except)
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
  TfEnd *const *ends;
  guint count;
  const TfOntology *ontology;
  guint *matched; /* per end, in the last trial */
} Trials;

static guint
get_matched(const TfEnd *end)
{
  return end->match.matched == TF_NONE ? 0 : end->match.matched;
}

/* How many objects would match. Mends that fuse many of one file's own IDs score nothing: the
 * suffix of the worm's C04F6.3 is not a version. */
static gsize
try_mends(const Trials *trials, const gboolean *mends)
{
  g_autofree TfEnd *copies = g_new0(TfEnd, trials->count);
  g_autofree TfEnd **ends = g_new(TfEnd *, trials->count);
  gboolean is_harmful = FALSE;
  gsize score = 0;

  for (guint e = 0; e < trials->count; e++) {
    const TfEnd *end = trials->ends[e];

    copies[e] = (TfEnd){end->ids, end->names, end->mapping, .is_passive = end->is_passive};
    ends[e] = &copies[e];
  }

  TfIdentity identity = tf_identify(ends, trials->count, mends, trials->ontology);
  tf_identity_clear(&identity);
  for (guint e = 0; e < trials->count; e++) {
    const TfMatch *before = &trials->ends[e]->match;

    is_harmful |= copies[e].match.merged > before->merged + TOLERABLE_MERGING * before->count;
    score += trials->matched[e] = get_matched(&copies[e]);
    tf_end_clear(&copies[e]);
  }
  return is_harmful ? 0 : score;
}

void
tf_suggest_mends(TfEnd *const *ends, guint count, const gboolean *mends, const TfOntology *ontology)
{
  g_autofree guint *matched = g_new0(guint, count);
  Trials trials = {ends, count, ontology, matched};
  gboolean chosen[TF_N_MENDS];
  guint incomplete = 0;
  gsize present = 0;

  for (guint e = 0; e < count; e++) {
    incomplete += ends[e]->match.matched < ends[e]->match.count;
    present += get_matched(ends[e]);
  }
  if (incomplete == 0)
    return;
  for (TfMend mend = 0; mend < TF_N_MENDS; mend++) {
    chosen[mend] = mends[mend];
    for (guint e = 0; e < count && !chosen[mend]; e++)
      chosen[mend] = tf_mend_concerns(mend, ends[e]);
  }

  /* From all of them downwards, since some help only together. */
  gsize best = try_mends(&trials, chosen);
  if (best == present && best > 0)
    return;
  for (TfMend mend = 0; mend < TF_N_MENDS; mend++) {
    if (mends[mend] || !chosen[mend])
      continue;
    chosen[mend] = FALSE;

    gsize without = try_mends(&trials, chosen);
    chosen[mend] = without < best;
    best = MAX(best, without);
  }
  if (best <= present)
    return;
  try_mends(&trials, chosen);
  for (guint e = 0; e < count; e++) {
    TfMatch *match = &ends[e]->match;

    if (matched[e] <= get_matched(ends[e]) + WORTHWHILE_GAIN * match->count)
      continue;
    match->matched_if_mended = matched[e];
    for (TfMend mend = 0; mend < TF_N_MENDS; mend++)
      match->suggested[mend] = chosen[mend] && !mends[mend];
  }
}
