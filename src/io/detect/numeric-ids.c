#include "io/detect/numeric-ids.h"

#include "io/detect/heading-context.h"

#define MANY_COLUMNS 4 /* of numbers: a list of pairs seldom has as many */
#define LARGE_ID 1000000
#define DIGITS "0123456789"

gboolean
tf_headings_are_in_series(const char *first, const char *second)
{
  gsize length = strlen(first);

  if (length > 1 && strlen(second) == length && strncmp(first, second, length - 1) == 0)
    return TRUE;
  if (!strpbrk(first, DIGITS) || !strpbrk(second, DIGITS))
    return FALSE;
  for (;; first++, second++) {
    first += strspn(first, DIGITS);
    second += strspn(second, DIGITS);
    if (*first != *second || !*first)
      return *first == *second;
  }
}

/* Returns how many other columns of numbers have a heading in series with that of `index`. */
static guint
count_series(const TfTableProfile *profile, guint index)
{
  guint count = 0;

  for (guint c = 0; c < profile->width; c++)
    count +=
        c != index && tf_column_is_numeric(&profile->columns[c]) &&
        tf_headings_are_in_series(profile->columns[index].heading, profile->columns[c].heading);
  return count;
}

static guint
count_values(const TfTableProfile *profile)
{
  guint count = 0;

  for (guint c = profile->first; c < profile->width; c++)
    count += tf_column_is_numeric(&profile->columns[c]) && !profile->columns[c].holds_ids;
  return count;
}

static guint
find_text(const TfTableProfile *profile)
{
  for (guint c = profile->first; c < profile->width; c++)
    if (tf_column_is_text(&profile->columns[c]))
      return c;
  return TF_NONE;
}

static gboolean
rises(const TfTableProfile *profile, guint column)
{
  for (guint r = 1; r < profile->rows->len; r++)
    if (tf_profile_get_number(profile, r, column) <= tf_profile_get_number(profile, r - 1, column))
      return FALSE;
  return profile->columns[column].numbers == profile->rows->len;
}

/* R and pandas number the lines, and leave the heading empty or make one up. */
static gboolean
holds_line_numbers(const TfTableProfile *profile, guint c)
{
  const TfColumnProfile *column = &profile->columns[c];
  const TfColumnProfile *next = &profile->columns[c + 1];
  gboolean counts_up =
      column->lowest <= 1 && profile->rows->len > 1 &&
      tf_profile_get_number(profile, 1, c) == tf_profile_get_number(profile, 0, c) + 1;

  if (!profile->has_header || !tf_column_is_whole(column) || c + 1 >= profile->width)
    return FALSE;
  if (*column->heading && (column->words.entity || !counts_up))
    return FALSE;
  if (tf_column_is_text(next))
    return rises(profile, c) ||
           (!*column->heading && next->words.entity && c + 2 < profile->width &&
            tf_column_get_distinct_share(column) == 1 && !next->words.is_label);
  return rises(profile, c) && tf_column_is_whole(next) && next->words.entity &&
         next->words.entity != TF_ENTITY_SAMPLE &&
         (!strpbrk(next->heading, DIGITS) || profile->width <= c + MANY_COLUMNS);
}

/* Three columns of numbers without a header may be a species, a gene and a paper. */
static gboolean
starts_with_taxon(TfTableProfile *profile, guint first)
{
  TfColumnProfile *columns = &profile->columns[first];

  if (!tf_column_is_whole(&columns[1]) || !tf_column_is_whole(&columns[2]) ||
      columns[2].highest < LARGE_ID || !columns[0].values || !columns[1].values ||
      !tf_profile_relate(profile, first, first + 1).is_determined ||
      tf_column_get_distinct_share(columns) > 0.5)
    return FALSE;
  columns[2].entity = TF_ENTITY_PAPER;
  return TRUE;
}

static guint
find_first(TfTableProfile *profile)
{
  guint first = 0;

  while (first + 1 < profile->width && !*profile->columns[first].heading &&
         tf_column_count_filled(&profile->columns[first]) == 0)
    first++;
  if (holds_line_numbers(profile, first))
    first++;

  /* As NCBI's files start with the species. */
  const TfColumnProfile *column = &profile->columns[first];
  if (first + 2 < profile->width && tf_column_is_whole(column) &&
      (column->words.meaning == TF_HEADING_TAXON
           ? profile->columns[first + 1].words.entity != TF_ENTITY_NONE &&
                 count_series(profile, first + 1) == 0
           : !profile->has_header && profile->width == first + 3 && column->lowest > 1 &&
                 profile->rows->len > MANY_COLUMNS && starts_with_taxon(profile, first)))
    first++;
  return first;
}

/* ID2 is a gene, "patient_id_3" and "tumor cells" are samples, and "pathway genes" counts them. */
static gboolean
is_headed_as_ids(const TfTableProfile *profile, guint c, guint n_values)
{
  const TfColumnProfile *column = &profile->columns[c];
  const TfHeading *words = &column->words;
  guint same = 0;

  if (!words->entity ||
      (words->meaning && words->meaning != TF_HEADING_REMARK && words->meaning != TF_HEADING_TAXON))
    return FALSE;
  if (words->is_id)
    return (words->entity == TF_ENTITY_PAPER || count_series(profile, c) < 2) &&
           !g_regex_match_simple("^ID\\d$", column->heading, 0, 0);
  for (guint other = 0; other < profile->width; other++)
    same += tf_column_is_numeric(&profile->columns[other]) &&
            profile->columns[other].words.entity == words->entity;
  if (words->entity == TF_ENTITY_SAMPLE)
    return same == 1 && !strpbrk(column->heading, DIGITS " _.") && n_values > 1 &&
           tf_column_get_distinct_share(column) < 0.5;
  return !words->meaning && n_values <= MANY_COLUMNS && same <= 2 &&
         words->entity != TF_ENTITY_ANY && !strpbrk(column->heading, DIGITS) &&
         count_series(profile, c) == 0 &&
         (c <= profile->first + 1 || !g_str_has_suffix(column->heading, "s"));
}

static gboolean
starts_with_ids(const TfTableProfile *profile, const TfReadOptions *options)
{
  guint first = profile->first;
  const TfColumnProfile *column = &profile->columns[first];
  guint text = find_text(profile);
  gboolean is_corner = profile->has_header && !*column->heading;
  guint n_values = count_values(profile);

  if (column->words.entity && column->words.meaning <= TF_HEADING_TAXON &&
      count_series(profile, first) < 2)
    return text == TF_NONE || tf_column_is_whole(column);
  /* A count may stand before its pair. */
  if (text == first + 1 && !profile->has_header && profile->width == first + 3 &&
      column->lowest == 0 && tf_column_is_text(&profile->columns[first + 2]) &&
      !rises(profile, first) && profile->rows->len > TF_TELLING_ROWS)
    return FALSE;
  if (text != TF_NONE)
    return tf_column_is_whole(column) && !column->words.meaning &&
           count_series(profile, first) == 0 &&
           !(profile->columns[text].words.entity && !profile->columns[text].words.is_label &&
             !is_corner &&
             (text > first + 1 || n_values > 2 ||
              (n_values > 1 && tf_column_get_distinct_share(column) > 0.9)));
  if (is_corner || profile->width == 1)
    return is_corner || tf_column_is_whole(column);
  if (column->words.meaning > TF_HEADING_TAXON ||
      (count_series(profile, first) > 0 &&
       !(profile->width <= MANY_COLUMNS && tf_column_is_whole(column) &&
         tf_headings_name_ends(column->heading, profile->columns[first + 1].heading))))
    return FALSE;
  if (!tf_column_is_whole(column))
    return FALSE;
  return n_values < MANY_COLUMNS || options->layout == TF_LAYOUT_EDGE_LIST ||
         (tf_column_get_distinct_share(column) > 0.9 &&
          (column->lowest > 0 || rises(profile, first)));
}

/* In a square matrix, the first heading above values is one of the IDs of the lines. */
static gboolean
is_square(const TfTableProfile *profile, guint id)
{
  return profile->width > 2 && profile->columns[id].codes &&
         g_hash_table_contains(profile->columns[id].codes, profile->columns[id + 1].heading);
}

/* Decides about the whole numbers that follow the IDs. Returns whether it is in doubt. */
static gboolean
judge_second(TfTableProfile *profile, guint id, const TfReadOptions *options)
{
  const TfColumnProfile *ids = &profile->columns[id];
  TfColumnProfile *column = &profile->columns[id + 1];
  const TfColumnProfile *after = &profile->columns[MIN(id + 2, profile->width)];
  guint others = count_values(profile) - 1;
  double distinct = tf_column_get_distinct_share(ids);

  if (!tf_column_is_whole(column) || column->holds_ids || !column->values ||
      column->words.meaning > TF_HEADING_LINK_KIND || column->words.meaning == TF_HEADING_TAXON ||
      is_square(profile, id))
    return FALSE;
  if ((tf_headings_name_ends(ids->heading, column->heading) && others < MANY_COLUMNS) ||
      (!profile->has_header && column->entity)) {
    column->holds_ids = TRUE;
    return FALSE;
  }
  /* A number that always stands beside the same ID is another name for it, or a property. */
  if (tf_column_is_text(after) && after->holds_ids && !profile->has_header) {
    TfColumnRelation relation = tf_profile_relate(profile, id, id + 1);

    column->holds_ids = !relation.determines || relation.is_determined;
    return FALSE;
  }
  if ((profile->has_header && !*ids->heading) || others > 1 ||
      tf_headings_are_in_series(column->heading, after->heading))
    return FALSE;
  if (options->network || after->words.meaning == TF_HEADING_WEIGHT) {
    column->holds_ids = TRUE;
    return FALSE;
  }
  column->holds_ids = *column->heading ? distinct < 0.75 && profile->rows->len >= TF_TELLING_ROWS
                                       : distinct < 0.9 || (others == 0 && !tf_column_is_text(ids));
  return column->holds_ids ? profile->has_header : others == 0 && column->lowest > 0;
}

/* Without a header, as in "name, number, name, number", each end may have a number beside it. */
static gboolean
numbers_second_end(const TfTableProfile *profile, guint id)
{
  const TfColumnProfile *columns = &profile->columns[id];

  if (profile->has_header || id + 3 >= profile->width || !columns[1].holds_ids ||
      !tf_column_is_text(&columns[2]) || !columns[2].values || !tf_column_is_whole(&columns[3]) ||
      !columns[3].values || tf_column_is_text(&columns[1]))
    return FALSE;

  TfColumnRelation relation = tf_profile_relate(profile, id + 2, id + 3);
  return relation.determines && relation.is_determined;
}

static void
mark_chosen(TfTableProfile *profile, guint number)
{
  if (number == 0 || number > profile->width)
    return;
  tf_profile_collect_values(profile, number - 1);
  profile->columns[number - 1].holds_ids = TRUE;
}

guint
tf_profile_find_ids(TfTableProfile *profile, const TfReadOptions *options)
{
  tf_profile_correct_meanings(profile);
  profile->first = options->id_column || options->row_ids ? 0 : find_first(profile);

  guint n_values = count_values(profile);
  for (guint c = profile->first; c < profile->width; c++) {
    TfColumnProfile *column = &profile->columns[c];

    column->holds_ids = column->values && (tf_column_is_text(column) || column->split);
    if (tf_column_is_whole(column) && !options->row_ids && is_headed_as_ids(profile, c, n_values))
      mark_chosen(profile, c + 1);
  }
  if (options->row_ids)
    return TF_NONE;
  mark_chosen(profile, options->id_column);
  mark_chosen(profile, options->partner_column);
  if (!options->id_column && tf_column_is_numeric(&profile->columns[profile->first]) &&
      starts_with_ids(profile, options))
    mark_chosen(profile, profile->first + 1);

  guint id = options->id_column ? options->id_column - 1 : profile->first;
  if (id + 1 >= profile->width || !profile->columns[id].holds_ids || options->partner_column ||
      options->layout == TF_LAYOUT_MATRIX || options->value_column == id + 2)
    return TF_NONE;

  gboolean is_doubtful = judge_second(profile, id, options);
  if (numbers_second_end(profile, id) && options->value_column != id + 4)
    profile->columns[id + 3].holds_ids = TRUE;
  return is_doubtful ? id + 1 : TF_NONE;
}
