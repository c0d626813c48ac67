/* The ratings are rules of thumb. They were set on public downloads, and the tests hold a small
 * table for each. */

#include "io/detect/sides-private.h"

#include "io/detect/numeric-ids.h"

#define MOST_CANDIDATES 48
#define LEAST_FILL 0.7 /* of one end, as a share of the other's */
#define FEW_VALUES 4
#define WELL_KNOWN 0.3 /* of a column's IDs, found in the study's other files */

static const double entity_ratings[] = {
    [TF_ENTITY_NONE] = 1.5,  [TF_ENTITY_ANY] = 1.8,    [TF_ENTITY_GENE] = 3,
    [TF_ENTITY_TERM] = 3,    [TF_ENTITY_CHEMICAL] = 3, [TF_ENTITY_SAMPLE] = 2.5,
    [TF_ENTITY_PAPER] = 1.2,
};

/* Numbers that are no heading's IDs may match the study's by chance. */
static gboolean
is_known(const TfColumnProfile *column)
{
  return column->known_share >= (tf_column_is_text(column) || column->entity ? WELL_KNOWN : 0.8);
}

static gboolean
is_category(const TfTableProfile *profile, const TfColumnProfile *column)
{
  return column->entity == TF_ENTITY_ANY && !column->words.is_id &&
         column->values->len < FEW_VALUES && column > &profile->columns[profile->first + 1];
}

static gboolean
is_label(const TfTableProfile *profile, const TfColumnProfile *column)
{
  return column->words.is_label && column != &profile->columns[profile->first] &&
         (column->entity <= TF_ENTITY_ANY ||
          (column->entity == TF_ENTITY_GENE && column->is_prose));
}

static double
rate_column(const TfTableProfile *profile, const TfColumnProfile *column)
{
  double rating = tf_column_is_remark(column) ? 0 : entity_ratings[column->entity];

  if (column->kind && column->kind->entity)
    rating += column->kind == tf_id_kind_lookup("go") ? 1 : 0.5;
  if (column->words.is_synonym)
    rating -= 2.5;
  else if (is_category(profile, column) || is_label(profile, column))
    rating = MIN(rating, 0.7);
  if (column->is_abbreviation && profile->rows->len > 4 * TF_TELLING_ROWS &&
      column->entity != TF_ENTITY_SAMPLE)
    rating -= 0.6;
  if (tf_column_is_constant(column))
    rating -= column->kind && column->entity == TF_ENTITY_GENE ? 1.5 : 2.5;
  if (is_known(column) && !tf_column_is_remark(column))
    rating += 1.5 + 2 * column->known_share;
  if (tf_profile_measure_fill(profile, column) < 0.02)
    rating -= 1.5;
  return rating - 0.7 * MAX(0.9 - tf_profile_measure_fill(profile, column), 0);
}

/* "Chain 1" and "chain 2" are no ends if few lines have a second, or a third follows. */
gboolean
tf_profile_allows_ends(const TfTableProfile *profile, guint first, guint second)
{
  const TfColumnProfile *a = &profile->columns[first];
  const TfColumnProfile *next = &profile->columns[MAX(first, second) + 1];

  return tf_profile_measure_fill(profile, &profile->columns[second]) >=
             LEAST_FILL * tf_profile_measure_fill(profile, a) &&
         (first == profile->first || !tf_headings_are_in_series(a->heading, next->heading) ||
          tf_column_is_numeric(next)) &&
         (first <= profile->first + 1 ||
          !tf_headings_are_in_series(a->heading, profile->columns[first - 1].heading) ||
          !profile->columns[first - 1].holds_ids);
}

gboolean
tf_profile_names_ends(const TfTableProfile *profile, guint first, guint second)
{
  const TfColumnProfile *a = &profile->columns[first];
  const TfColumnProfile *b = &profile->columns[second];

  if ((tf_column_is_remark(a) && tf_column_is_remark(b)) ||
      (first != profile->first &&
       (a->entity == TF_ENTITY_PAPER || (a->split && b->split && second == first + 1))))
    return FALSE;
  return tf_headings_name_ends(a->heading, b->heading) &&
         tf_profile_allows_ends(profile, first, second);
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
  const TfColumnProfile *leader = &profile->columns[tf_side_get_column(side, 0)];
  const TfColumnProfile *column = &profile->columns[c];
  TfColumnRelation relation = tf_profile_relate(profile, tf_side_get_column(side, 0), c);

  for (guint i = 0; i < side->columns->len; i++)
    if (tf_profile_names_ends(profile, tf_side_get_column(side, i), c) ||
        tf_profile_names_ends(profile, c, tf_side_get_column(side, i)))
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
    return !tf_column_is_remark(column) && !tf_column_is_remark(leader) &&
           are_headed_alike(leader, column);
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

      if (!(is_chosen && (tf_side_has_column(earlier, options->id_column) ||
                          tf_side_has_column(earlier, options->partner_column))) &&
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
  double rating = 4 * tf_profile_measure_fill(profile, column);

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
  if (tf_column_is_remark(column) || column->words.is_synonym ||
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
    const TfColumnProfile *column = &profile->columns[tf_side_get_column(side, i)];
    double as_id = rate_as_id(profile, tf_side_get_column(side, i), options);
    double rating = rate_column(profile, column);

    if (as_id > best + 0.05) {
      best = as_id;
      side->id = tf_side_get_column(side, i);
    }
    if (rating > side->rating) {
      side->rating = rating;
      side->entity = column->entity;
    }
  }
  /* R makes row names unique by adding numbers, and keeps the true IDs in a column. */
  if (side->columns->len > 1 && profile->has_header && !*profile->columns[side->id].heading &&
      side->id + 1 != options->id_column &&
      tf_profile_relate(profile, tf_side_get_column(side, 0), tf_side_get_column(side, 1)).is_copy)
    side->id = tf_side_get_column(side, 1);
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
  tf_sides_rate_pairs(sides, options);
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
    double rating =
        side->rating + 4 * distinct * tf_profile_measure_fill(profile, column) - 0.02 * s;

    if (tf_side_has_column(side, options->id_column))
      return side;
    if (column->words.meaning == TF_HEADING_POSITION && side->id != profile->first)
      continue;
    if (tf_side_has_column(side, profile->first + 1) && distinct > 0.5 && !column->words.meaning)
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
      column->kind || column->words.is_synonym || column->words.is_id ||
      tf_column_is_remark(column))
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
    guint c = tf_side_get_column(side, i);
    const TfColumnProfile *column = &profile->columns[c];

    if (roles[c] != TF_COLUMN_ANNOTATION)
      continue;
    if (!tf_column_is_remark(column) && !column->is_abbreviation &&
        (!column->is_prose || column->split) && (*column->heading || tf_column_is_text(column)))
      roles[c] = alias;
    if (rate_as_name(column) > best) {
      best = rate_as_name(column);
      named = c;
    }
  }
  if (named != TF_NONE)
    roles[named] = name;
}
