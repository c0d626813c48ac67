/* Rates how likely two sides are to be the relation that a table is about. The ratings are rules of
 * thumb, as those of sides.c are. */

#include "io/detect/sides-private.h"

#define NARROW 4 /* columns */
#define FEW_LEVELS 8

static gboolean
has_few_levels(const TfColumnProfile *column)
{
  return column->values->len <= FEW_LEVELS && tf_column_get_distinct_share(column) < 0.1 &&
         !column->kind && (column->entity <= TF_ENTITY_ANY || column->entity == TF_ENTITY_TERM);
}

/* As a microRNA and its target gene are, though their headings have nothing in common. */
static gboolean
acts_on(const TfTableProfile *profile, const TfSide *a, const TfSide *b)
{
  return a->entity == TF_ENTITY_GENE && b->entity == TF_ENTITY_GENE && a->rating > TF_WEAK_PAIR &&
         b->rating > TF_WEAK_PAIR && !profile->columns[a->id].words.is_target &&
         profile->columns[b->id].words.is_target;
}

/* Returns 1 if two sides' headings name the ends of a link, -1 if they do so backwards, or 0. */
static int
order_ends(const TfTableProfile *profile, const TfSide *a, const TfSide *b)
{
  for (guint i = 0; i < a->columns->len; i++)
    for (guint k = 0; k < b->columns->len; k++) {
      if (tf_profile_names_ends(profile, tf_side_get_column(a, i), tf_side_get_column(b, k)))
        return 1;
      if (tf_profile_names_ends(profile, tf_side_get_column(b, k), tf_side_get_column(a, i)))
        return -1;
    }
  return acts_on(profile, a, b);
}

/* Returns how much less two columns look like a relation for how they depend on each other. */
static double
rate_dependence(const TfTableProfile *profile, const TfSidePair *pair,
                const TfColumnRelation *relation)
{
  const TfColumnProfile *a = &profile->columns[pair->rows->id];
  const TfColumnProfile *b = &profile->columns[pair->columns->id];
  gboolean are_genes =
      pair->rows->entity == TF_ENTITY_GENE && pair->columns->entity == TF_ENTITY_GENE;

  if (a->split && b->split && pair->rows->id != profile->first)
    return -2;
  /* A list belongs to the object of its line, and not to that object's category. */
  if (b->split && !a->split && !relation->determines && tf_column_get_distinct_share(a) < 0.1)
    return -1.2;
  /* As a gene's transcripts or probes do. */
  if (are_genes && (relation->determines || relation->is_determined) &&
      (a->kind || b->kind || b->words.is_id || b->words.is_label))
    return -3;
  if (relation->determines && relation->is_determined && !a->split && !b->split &&
      (profile->rows->len > TF_TELLING_ROWS ||
       (pair->rows->columns->len > 1 && !b->kind && pair->columns->entity != TF_ENTITY_SAMPLE)) &&
      !tf_column_is_constant(b))
    return -2.5;
  return 0;
}

/* Both ends of a link must be named in the same way. */
static guint
find_other_end(const TfTableProfile *profile, const TfSidePair *pair)
{
  guint id = pair->rows->id;
  guint found = pair->columns->id;

  for (guint i = pair->columns->columns->len; i-- > 0;) {
    guint c = tf_side_get_column(pair->columns, i);

    if (tf_profile_names_ends(profile, id, c) || tf_profile_names_ends(profile, c, id))
      return c;
    if (tf_profile_relate(profile, id, c).overlaps)
      found = c;
  }
  return found;
}

/* Two sides, in the order of the file. */
typedef struct {
  const TfTableProfile *profile;
  const TfSide *a;
  const TfSide *b;
  const TfColumnProfile *first; /* their columns of IDs */
  const TfColumnProfile *second;
  TfColumnRelation relation;
  guint start; /* the column in which the IDs are expected */
} Candidate;

/* Two names of one drug overlap too, but the one follows from the other. */
static gboolean
share_ids(const Candidate *c)
{
  return c->relation.overlaps &&
         (c->a->id == c->profile->first ||
          !(c->relation.determines || c->relation.is_determined)) &&
         (c->a->entity == c->b->entity || MIN(c->a->entity, c->b->entity) <= TF_ENTITY_ANY) &&
         !tf_column_is_remark(c->first) && !tf_column_is_remark(c->second) &&
         !has_few_levels(c->first) && !has_few_levels(c->second) &&
         tf_profile_allows_ends(c->profile, c->a->id, c->b->id);
}

/* The first two columns of a narrow table are a relation, whatever their headings, if an ID has
 * several partners or the second names the one list that all are on. */
static gboolean
is_plain_pair(const Candidate *c, double dependence)
{
  gboolean names_list = tf_column_is_constant(c->second) && !tf_column_is_remark(c->second) &&
                        !c->second->words.is_label;

  return c->a->id == c->start && c->b->id == c->start + 1 &&
         c->profile->width <= c->start + NARROW && (!c->relation.determines || names_list) &&
         !(c->first->kind && c->second->kind && dependence < 0);
}

/* Earlier columns are likelier sides, the first above all, and categories are unlikely ones. */
static double
rate_places(const Candidate *c)
{
  double rating = -0.002 * MIN(tf_side_get_column(c->a, 0) + tf_side_get_column(c->b, 0), 100);

  if (has_few_levels(c->second))
    rating -= c->b->id > c->start + 1 ? 1.5 : 1;
  if (has_few_levels(c->first))
    return rating - 1;
  if (!tf_side_has_column(c->a, c->start + 1))
    return rating;
  /* IDs of an unknown kind must not lose to a known kind further on. */
  if (!c->a->entity && !tf_column_is_remark(c->first) &&
      (c->second->split || tf_column_get_distinct_share(c->first) < 1))
    rating += 1.2;
  return rating + (tf_side_has_column(c->b, c->start + 2) ? 1.3 : 1);
}

/* A relation that is no network usually joins two classes of object. */
static double
rate_entities(const Candidate *c, gboolean is_link)
{
  TfEntity a = c->a->entity;
  TfEntity b = c->b->entity;
  double rating = 0;

  if (a == TF_ENTITY_TERM && b == TF_ENTITY_TERM && !is_link)
    rating -= c->relation.is_determined && !c->relation.determines ? 2 : 1;
  if (a <= TF_ENTITY_GENE && b == TF_ENTITY_GENE && !is_link)
    rating -= 0.5;
  /* The accession of a record has one gene, and the record's other end is the true partner. */
  if (a <= TF_ENTITY_ANY && c->first->words.is_id && b > TF_ENTITY_ANY && c->relation.determines &&
      !c->second->split)
    rating -= 1;
  return rating;
}

/* Genes are the rows, unless the file plainly has them second or lists them in a cell. */
static gboolean
is_reversed(const Candidate *c, int order, const TfReadOptions *options)
{
  if (options->id_column)
    return tf_side_has_column(c->b, options->id_column);
  if (options->partner_column)
    return tf_side_has_column(c->a, options->partner_column);
  if (order)
    return order < 0;
  return c->a->entity > TF_ENTITY_GENE && c->a->entity != TF_ENTITY_CHEMICAL &&
         c->b->entity == TF_ENTITY_GENE && !c->second->split &&
         tf_side_get_column(c->b, 0) > c->start + 1;
}

static TfSidePair
rate_pair(const TfTableProfile *profile, const TfSide *a, const TfSide *b,
          const TfReadOptions *options)
{
  Candidate c = {profile,
                 a,
                 b,
                 &profile->columns[a->id],
                 &profile->columns[b->id],
                 tf_profile_relate(profile, tf_side_get_column(a, 0), tf_side_get_column(b, 0)),
                 options->id_column ? options->id_column - 1 : profile->first};
  int order = order_ends(profile, a, b);
  TfSidePair pair = {.rows = a, .columns = b, .is_headed = order != 0};

  pair.is_link = (order || share_ids(&c)) &&
                 !(tf_column_is_constant(c.first) && tf_column_is_constant(c.second));

  double dependence =
      pair.is_link ? (order ? 3.5 : 2) : rate_dependence(profile, &pair, &c.relation);
  if (is_plain_pair(&c, dependence))
    dependence = MAX(dependence, 1 - MIN(a->rating, b->rating));
  pair.strength = MIN(a->rating, b->rating) + dependence;
  pair.rating = a->rating + b->rating + dependence + rate_places(&c) +
                rate_entities(&c, pair.is_link) + (options->network && a->entity == b->entity);
  if (is_reversed(&c, order, options)) {
    pair.rows = b;
    pair.columns = a;
  }
  pair.partner =
      pair.is_link && !options->partner_column ? find_other_end(profile, &pair) : pair.columns->id;
  return pair;
}

static int
compare_pairs(gconstpointer first, gconstpointer second)
{
  double difference = ((const TfSidePair *)second)->rating - ((const TfSidePair *)first)->rating;

  return (difference > 0) - (difference < 0);
}

static gboolean
obeys(const TfSidePair *pair, const TfReadOptions *options)
{
  return (!options->id_column || pair->rows->id + 1 == options->id_column) &&
         (!options->partner_column || pair->columns->id + 1 == options->partner_column);
}

void
tf_sides_rate_pairs(TfSides *sides, const TfReadOptions *options)
{
  const GPtrArray *all = sides->sides;

  for (guint a = 0; a < all->len; a++)
    for (guint b = a + 1; b < all->len; b++) {
      TfSidePair pair = rate_pair(sides->profile, all->pdata[a], all->pdata[b], options);

      if (obeys(&pair, options))
        g_array_append_val(sides->pairs, pair);
    }
  g_array_sort(sides->pairs, compare_pairs);
}
