/* The ratings are rules of thumb. They were set on public downloads, and the tests hold a small
 * table for each. */

#include "io/detect/sides.h"

#include "io/detect/numeric-ids.h"

#define MOST_CANDIDATES 48
#define LEAST_FILL 0.7 /* of one end, as a share of the other's */
#define NARROW 4       /* columns */
#define FEW_LEVELS 8
#define WELL_KNOWN 0.3 /* of a column's IDs, found in the study's other files */

static const double entity_ratings[] = {
    [TF_ENTITY_NONE] = 1.5,  [TF_ENTITY_ANY] = 1.8,    [TF_ENTITY_GENE] = 3,
    [TF_ENTITY_TERM] = 3,    [TF_ENTITY_CHEMICAL] = 3, [TF_ENTITY_SAMPLE] = 2.5,
    [TF_ENTITY_PAPER] = 1.2,
};

static guint
get_column(const TfSide *side, guint index)
{
  return g_array_index(side->columns, guint, index);
}

static double
measure_fill(const TfTableProfile *profile, const TfColumnProfile *column)
{
  return (double)tf_column_count_filled(column) / MAX(profile->rows->len, 1);
}

static gboolean
is_remark(const TfColumnProfile *column)
{
  return column->words.meaning || (column->kind && !column->kind->entity);
}

/* Numbers that are no heading's IDs may match the study's by chance. */
static gboolean
is_known(const TfColumnProfile *column)
{
  return column->known_share >= (tf_column_is_text(column) || column->entity ? WELL_KNOWN : 0.8);
}

static gboolean
has_few_levels(const TfColumnProfile *column)
{
  return column->values->len <= FEW_LEVELS && tf_column_get_distinct_share(column) < 0.1 &&
         !column->kind && (column->entity <= TF_ENTITY_ANY || column->entity == TF_ENTITY_TERM);
}

static double
rate_column(const TfTableProfile *profile, const TfColumnProfile *column)
{
  double rating = is_remark(column) ? 0 : entity_ratings[column->entity];

  if (column->kind && column->kind->entity)
    rating += column->kind == tf_id_kind_lookup("go") ? 1 : 0.5;
  if (column->words.is_synonym)
    rating -= 2.5;
  else if (column->entity == TF_ENTITY_ANY && !column->words.is_id &&
           column->values->len < FEW_LEVELS / 2 && column > &profile->columns[profile->first + 1])
    rating = MIN(rating, 0.7);
  else if (column->words.is_label && column != &profile->columns[profile->first] &&
           (column->entity <= TF_ENTITY_ANY ||
            (column->entity == TF_ENTITY_GENE && column->is_prose)))
    rating = MIN(rating, 0.7);
  if (column->is_abbreviation && profile->rows->len > 4 * TF_TELLING_ROWS &&
      column->entity != TF_ENTITY_SAMPLE)
    rating -= 0.6;
  if (tf_column_is_constant(column))
    rating -= column->kind && column->entity == TF_ENTITY_GENE ? 1.5 : 2.5;
  if (is_known(column) && !is_remark(column))
    rating += 1.5 + 2 * column->known_share;
  if (measure_fill(profile, column) < 0.02)
    rating -= 1.5;
  return rating - 0.7 * MAX(0.9 - measure_fill(profile, column), 0);
}

/* "Chain 1" and "chain 2" are no ends if few lines have a second, or a third follows. */
static gboolean
could_be_ends(const TfTableProfile *profile, guint first, guint second)
{
  const TfColumnProfile *a = &profile->columns[first];
  const TfColumnProfile *next = &profile->columns[MAX(first, second) + 1];

  return measure_fill(profile, &profile->columns[second]) >=
             LEAST_FILL * measure_fill(profile, a) &&
         (first == profile->first || !tf_headings_are_in_series(a->heading, next->heading) ||
          tf_column_is_numeric(next)) &&
         (first <= profile->first + 1 ||
          !tf_headings_are_in_series(a->heading, profile->columns[first - 1].heading) ||
          !profile->columns[first - 1].holds_ids);
}

static gboolean
name_ends(const TfTableProfile *profile, guint first, guint second)
{
  const TfColumnProfile *a = &profile->columns[first];
  const TfColumnProfile *b = &profile->columns[second];

  if ((is_remark(a) && is_remark(b)) ||
      (first != profile->first &&
       (a->entity == TF_ENTITY_PAPER || (a->split && b->split && second == first + 1))))
    return FALSE;
  return tf_headings_name_ends(a->heading, b->heading) && could_be_ends(profile, first, second);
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
      if (name_ends(profile, get_column(a, i), get_column(b, k)))
        return 1;
      if (name_ends(profile, get_column(b, k), get_column(a, i)))
        return -1;
    }
  return acts_on(profile, a, b);
}

/* Where no ID repeats, any two columns map one to one, and only the headings tell. */
static gboolean
are_headed_alike(const TfColumnProfile *leader, const TfColumnProfile *column)
{
  gboolean is_name = column->words.is_label || column->words.is_synonym;

  if (column == leader + 1 && column->words.is_label && !column->split &&
      column->entity <= TF_ENTITY_GENE)
    return TRUE;
  if (column->entity <= TF_ENTITY_ANY)
    return is_name || (column->words.is_id && leader->words.is_label && !column->split);
  if (leader->entity <= TF_ENTITY_ANY)
    return column->entity == TF_ENTITY_GENE && !column->split &&
           (is_name || column->words.is_id || column->kind);
  return leader->entity == column->entity &&
         (is_name || (!column->split && (column->words.is_id || leader->words.is_label ||
                                         column->kind != leader->kind)));
}

static gboolean
belongs_to(const TfTableProfile *profile, const TfSide *side, guint c)
{
  const TfColumnProfile *leader = &profile->columns[get_column(side, 0)];
  const TfColumnProfile *column = &profile->columns[c];
  TfColumnRelation relation = tf_profile_relate(profile, get_column(side, 0), c);

  for (guint i = 0; i < side->columns->len; i++)
    if (name_ends(profile, get_column(side, i), c) || name_ends(profile, c, get_column(side, i)))
      return FALSE;
  if (relation.is_copy)
    return TRUE;
  if (column->words.is_target && !leader->words.is_target)
    return FALSE;
  if (!relation.determines || !relation.is_determined || relation.overlaps ||
      (leader->kind && column->kind && leader->kind != column->kind &&
       leader->entity == TF_ENTITY_TERM))
    return FALSE;
  if (relation.repeats < 2 || tf_column_is_constant(column) ||
      tf_column_get_distinct_share(leader) > 0.9)
    return !is_remark(column) && !is_remark(leader) && are_headed_alike(leader, column);
  return (!column->split || column->words.is_label || column->words.is_synonym || leader->split) &&
         (leader->entity <= TF_ENTITY_ANY || column->entity <= TF_ENTITY_ANY ||
          leader->entity == column->entity);
}

static void
free_side(gpointer data)
{
  g_array_unref(((TfSide *)data)->columns);
  g_free(data);
}

static TfSide *
add_side(TfSides *sides)
{
  TfSide *side = g_new0(TfSide, 1);

  side->columns = g_array_new(FALSE, FALSE, sizeof(guint));
  g_ptr_array_add(sides->sides, side);
  return side;
}

static gboolean
has_column(const TfSide *side, guint number)
{
  for (guint i = 0; i < side->columns->len; i++)
    if (get_column(side, i) + 1 == number)
      return TRUE;
  return FALSE;
}

static void
group_columns(TfSides *sides, const TfReadOptions *options)
{
  const TfTableProfile *profile = sides->profile;
  guint count = 0;

  for (guint c = 0; c < profile->width; c++) {
    gboolean is_chosen = c + 1 == options->id_column || c + 1 == options->partner_column;
    gboolean is_promising =
        profile->columns[c].entity > TF_ENTITY_ANY && profile->columns[c].entity != TF_ENTITY_PAPER;
    TfSide *side = NULL;

    if (!profile->columns[c].holds_ids ||
        (count++ >= (is_promising ? 2 : 1) * MOST_CANDIDATES && !is_chosen))
      continue;
    for (guint s = sides->sides->len; s-- > 0 && !side;) {
      TfSide *earlier = sides->sides->pdata[s];

      if (!(is_chosen && (has_column(earlier, options->id_column) ||
                          has_column(earlier, options->partner_column))) &&
          belongs_to(profile, earlier, c))
        side = earlier;
    }
    g_array_append_val((side ? side : add_side(sides))->columns, c);
  }
}

/* The first two columns stay the sides wherever they will do, as users expect. */
static double
rate_as_id(const TfTableProfile *profile, guint c, const TfReadOptions *options)
{
  const TfColumnProfile *column = &profile->columns[c];
  double rating = 4 * measure_fill(profile, column);

  if (c + 1 == options->id_column || c + 1 == options->partner_column)
    return G_MAXDOUBLE;
  if (c == profile->first)
    rating += 2;
  else if (c == profile->first + 1 && !column->words.is_label)
    rating += 1;
  if (column->kind && column->kind->entity)
    rating += 0.6;
  else if (column->words.is_id && tf_column_is_text(column))
    rating += 0.3;
  if (is_remark(column) || column->words.is_synonym ||
      (!column->entity && !tf_column_is_text(column) && c != profile->first))
    rating -= 2;
  return rating - 0.5 * column->is_prose + (is_known(column) ? 3 + 3 * column->known_share : 0);
}

static void
settle(TfSide *side, const TfTableProfile *profile, const TfReadOptions *options)
{
  double best = -G_MAXDOUBLE;

  side->rating = -G_MAXDOUBLE;
  for (guint i = 0; i < side->columns->len; i++) {
    const TfColumnProfile *column = &profile->columns[get_column(side, i)];
    double as_id = rate_as_id(profile, get_column(side, i), options);
    double rating = rate_column(profile, column);

    if (as_id > best + 0.05) {
      best = as_id;
      side->id = get_column(side, i);
    }
    if (rating > side->rating) {
      side->rating = rating;
      side->entity = column->entity;
    }
  }
  /* R makes row names unique by adding numbers, and keeps the true IDs in a column. */
  if (side->columns->len > 1 && profile->has_header && !*profile->columns[side->id].heading &&
      side->id + 1 != options->id_column &&
      tf_profile_relate(profile, get_column(side, 0), get_column(side, 1)).is_copy)
    side->id = get_column(side, 1);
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
    guint c = get_column(pair->columns, i);

    if (name_ends(profile, id, c) || name_ends(profile, c, id))
      return c;
    if (tf_profile_relate(profile, id, c).overlaps)
      found = c;
  }
  return found;
}

static TfSidePair
rate_pair(const TfTableProfile *profile, const TfSide *a, const TfSide *b,
          const TfReadOptions *options)
{
  const TfColumnProfile *first = &profile->columns[a->id];
  const TfColumnProfile *second = &profile->columns[b->id];
  TfColumnRelation relation = tf_profile_relate(profile, get_column(a, 0), get_column(b, 0));
  int order = order_ends(profile, a, b);
  /* Two names of one drug overlap too, but the one follows from the other. */
  gboolean shares = relation.overlaps &&
                    (a->id == profile->first || !(relation.determines || relation.is_determined)) &&
                    (a->entity == b->entity || MIN(a->entity, b->entity) <= TF_ENTITY_ANY) &&
                    !is_remark(first) && !is_remark(second) && !has_few_levels(first) &&
                    !has_few_levels(second) && could_be_ends(profile, a->id, b->id);
  TfSidePair pair = {a, b, 0, a->rating + b->rating, MIN(a->rating, b->rating), FALSE, order != 0};
  guint start = options->id_column ? options->id_column - 1 : profile->first;

  pair.is_link =
      (order || shares) && !(tf_column_is_constant(first) && tf_column_is_constant(second));
  double dependence = pair.is_link ? (order ? 3.5 : 2) : rate_dependence(profile, &pair, &relation);
  pair.rating += dependence - has_few_levels(first) -
                 (has_few_levels(second) ? 1 + 0.5 * (b->id > start + 1) : 0) -
                 0.002 * MIN(get_column(a, 0) + get_column(b, 0), 100);
  pair.strength += dependence;
  /* The first two columns are a relation, whatever their headings, if an ID has several partners or
   * the second names the one list that all are on. */
  gboolean names_list =
      tf_column_is_constant(second) && !is_remark(second) && !second->words.is_label;
  if (a->id == start && b->id == start + 1 && (!relation.determines || names_list) &&
      !(first->kind && second->kind && dependence < 0) && pair.strength < 1 &&
      profile->width <= start + NARROW) {
    pair.rating += 1 - pair.strength;
    pair.strength = 1;
  }
  if (a->entity == TF_ENTITY_TERM && b->entity == TF_ENTITY_TERM && !pair.is_link)
    pair.rating -= relation.is_determined && !relation.determines ? 2 : 1;
  if (b->entity == TF_ENTITY_GENE && a->entity <= TF_ENTITY_GENE && !pair.is_link)
    pair.rating -= 0.5;
  /* The accession of a record has one gene, and the record's other end is the true partner. */
  if (a->entity <= TF_ENTITY_ANY && first->words.is_id && b->entity > TF_ENTITY_ANY &&
      relation.determines && !second->split)
    pair.rating -= 1;
  if (options->network && a->entity == b->entity)
    pair.rating += 1;
  if (has_column(a, start + 1) && !has_few_levels(first))
    pair.rating += (has_column(b, start + 2) ? 1.3 : 1) +
                   (!a->entity && !is_remark(first) &&
                            (second->split || tf_column_get_distinct_share(first) < 1)
                        ? 1.2
                        : 0);

  /* Genes are the rows, unless the file plainly has them second or lists them in a cell. */
  gboolean swaps = options->id_column        ? has_column(b, options->id_column)
                   : options->partner_column ? has_column(a, options->partner_column)
                   : order                   ? order < 0
                           : a->entity > TF_ENTITY_GENE && a->entity != TF_ENTITY_CHEMICAL &&
                                 b->entity == TF_ENTITY_GENE && !second->split &&
                                 get_column(b, 0) > start + 1;
  if (swaps) {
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

TfSides *
tf_sides_new(const TfTableProfile *profile, const TfReadOptions *options)
{
  TfSides *sides = g_new(TfSides, 1);

  *sides = (TfSides){profile, g_ptr_array_new_with_free_func(free_side),
                     g_array_new(FALSE, FALSE, sizeof(TfSidePair))};
  group_columns(sides, options);
  for (guint s = 0; s < sides->sides->len; s++)
    settle(sides->sides->pdata[s], profile, options);
  for (guint a = 0; a < sides->sides->len; a++)
    for (guint b = a + 1; b < sides->sides->len; b++) {
      TfSidePair pair = rate_pair(profile, sides->sides->pdata[a], sides->sides->pdata[b], options);

      if (obeys(&pair, options))
        g_array_append_val(sides->pairs, pair);
    }
  g_array_sort(sides->pairs, compare_pairs);
  return sides;
}

void
tf_sides_free(TfSides *sides)
{
  g_ptr_array_unref(sides->sides);
  g_array_unref(sides->pairs);
  g_free(sides);
}

const TfSide *
tf_sides_find_subject(const TfSides *sides, const TfReadOptions *options)
{
  const TfTableProfile *profile = sides->profile;
  const TfSide *subject = NULL;
  double best = -G_MAXDOUBLE;

  for (guint s = 0; s < sides->sides->len; s++) {
    const TfSide *side = sides->sides->pdata[s];
    const TfColumnProfile *column = &profile->columns[side->id];
    double distinct = tf_column_get_distinct_share(column);
    double rating = side->rating + 4 * distinct * measure_fill(profile, column) - 0.02 * s;

    if (has_column(side, options->id_column))
      return side;
    if (column->words.meaning == TF_HEADING_POSITION && side->id != profile->first)
      continue;
    if (has_column(side, profile->first + 1) && distinct > 0.5 && !column->words.meaning)
      rating += is_known(column) || column->known_share > 0 ? 5 : 3.6;
    if (rating > best) {
      best = rating;
      subject = side;
    }
  }
  return subject;
}

/* A symbol makes a better name than a description, and a description than another accession. */
static double
rate_as_name(const TfColumnProfile *column)
{
  if (!tf_column_is_text(column) || (column->is_abbreviation && !column->words.is_label) ||
      column->kind || column->words.is_synonym || column->words.is_id || is_remark(column))
    return 0;
  return 1 + column->words.is_label +
         !column->is_prose * (column->entity == TF_ENTITY_GENE ? 1 : 0.5) -
         0.7 * (column->split != NULL);
}

void
tf_side_assign_names(const TfSide *side, const TfTableProfile *profile, TfColumnRole *roles,
                     TfColumnRole name, TfColumnRole alias)
{
  guint named = TF_NONE;
  double best = 0;

  for (guint i = 0; i < side->columns->len; i++) {
    guint c = get_column(side, i);
    const TfColumnProfile *column = &profile->columns[c];

    if (roles[c] != TF_COLUMN_ANNOTATION)
      continue;
    if (!is_remark(column) && !column->is_abbreviation && (!column->is_prose || column->split) &&
        (*column->heading || tf_column_is_text(column)))
      roles[c] = alias;
    if (rate_as_name(column) > best) {
      best = rate_as_name(column);
      named = c;
    }
  }
  if (named != TF_NONE)
    roles[named] = name;
}
