#include "io/detect/column-stats.h"

#include "io/parse/number.h"

#define SHARED_PREFIX 3 /* characters that make two IDs of one family */
#define TELLING_ROWS 20 /* fewer may all have a digit by chance */

#define ID_WORDS                                                                                   \
  "(^|[^a-z\\x80-\\xff])(ids?|identifiers?|genes?|gene.?(id|name|symbol)|symbols?|names?|"         \
  "proteins?|terms?|"                                                                              \
  "go(.?id|.?term)?|sources?|targets?|from|to|nodes?|rows?|columns?|col|pmids?|pubmed(.?id)?|"     \
  "entrez(.?gene)?(.?id)?|ensembl|uniprot|accession|acc|orf|locus|probes?(.?set)?(.?id)?|"         \
  "features?|transcripts?|pathways?|domains?|diseases?|drugs?|chemicals?|compounds?|cid|"          \
  "phenotypes?|publications?|annotations?|interactors?|participants?|partners?|baits?|preys?|tf|"  \
  "regulators?|mirnas?|items?|objects?|entry|category|class|sets?|var|taxon|taxid)[ab]?($|[^a-"    \
  "z\\x80-\\xff])"
#define LABEL_WORDS "symbol|^(external.?)?(gene.?)?(short.?)?names?$|^description$|^label$"
#define LINK_KIND_WORDS "^((interaction|relation(ship)?|edge|link)(.?type)?|type|predicate)$"
#define WEIGHT_WORDS                                                                               \
  "(^|[^a-z\\x80-\\xff])(weights?|scores?|confidence|similarity|strength)($|[^a-z\\x80-\\xff])"

gboolean
tf_heading_names_ids(const char *heading)
{
  return tf_cell_matches(heading, ID_WORDS);
}

gboolean
tf_heading_names_labels(const char *heading)
{
  return tf_cell_matches(heading, LABEL_WORDS);
}

gboolean
tf_heading_names_weights(const char *heading)
{
  return tf_cell_matches(heading, WEIGHT_WORDS);
}

gboolean
tf_heading_names_link_kinds(const char *heading)
{
  return tf_cell_matches(heading, LINK_KIND_WORDS);
}

TfProfile *
tf_profile_new(const TfSample *sample, guint first)
{
  TfProfile *profile = g_new0(TfProfile, 1);

  *profile = (TfProfile){sample, MIN(first, sample->body->len), sample->body->len, 0, NULL};
  for (guint r = 0; r < profile->end; r++)
    profile->width = MAX(profile->width, tf_cells_extent(tf_sample_get_cells(sample, r)));
  profile->columns = g_new0(TfColumnProfile, profile->width + 1);
  for (guint r = profile->first; r < profile->end; r++) {
    const TfCells *cells = tf_sample_get_cells(sample, r);

    for (guint i = 0; i < cells->count; i++) {
      TfColumnProfile *column = &profile->columns[cells->items[i].column];
      TfNumberKind kind = tf_number_classify(cells->items[i].text);

      column->texts += kind == TF_NUMBER_TEXT;
      column->numbers += kind == TF_NUMBER_VALUE;
      column->wholes += tf_number_is_whole(cells->items[i].text);
    }
  }
  return profile;
}

void
tf_profile_free(TfProfile *profile)
{
  g_free(profile->columns);
  g_free(profile);
}

static const TfColumnProfile *
column_at(const TfProfile *profile, guint column)
{
  return &profile->columns[MIN(column, profile->width)];
}

static const char *
cell_at(const TfProfile *profile, guint row, guint column)
{
  return tf_cells_get(tf_sample_get_cells(profile->sample, row), column);
}

gboolean
tf_profile_is_text(const TfProfile *profile, guint column)
{
  return column_at(profile, column)->texts > column_at(profile, column)->numbers;
}

gboolean
tf_profile_is_numeric(const TfProfile *profile, guint column)
{
  return column_at(profile, column)->numbers > 0 && !tf_profile_is_text(profile, column);
}

gboolean
tf_profile_is_fractional(const TfProfile *profile, guint column)
{
  return tf_profile_is_numeric(profile, column) &&
         column_at(profile, column)->wholes < column_at(profile, column)->numbers;
}

gboolean
tf_profile_holds_descriptions(const TfProfile *profile, guint column)
{
  const TfColumnProfile *counts = column_at(profile, column);

  return counts->texts > 4 * counts->numbers &&
         (counts->texts > 1 || profile->end - profile->first == 1);
}

double
tf_profile_distinct_share(const TfProfile *profile, guint column)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint r = profile->first; r < profile->end; r++)
    g_hash_table_add(seen, (gpointer)cell_at(profile, r, column));
  return profile->first < profile->end
             ? (double)g_hash_table_size(seen) / (profile->end - profile->first)
             : 1;
}

gboolean
tf_profile_rises(const TfProfile *profile, guint column)
{
  double last = -1;

  for (guint r = profile->first; r < profile->end; r++) {
    const char *cell = cell_at(profile, r, column);
    double number = g_ascii_strtod(cell, NULL);

    if (!tf_number_is_whole(cell) || number <= last)
      return FALSE;
    last = number;
  }
  return last >= 0;
}

static gboolean
has_digit(const char *text)
{
  return strpbrk(text, "0123456789") != NULL;
}

static gboolean
has_lowercase(const char *text)
{
  return strpbrk(text, "abcdefghijklmnopqrstuvwxyz") != NULL;
}

/* COL1A1 and ID2 are genes, though "col1" and "id2" name columns. */
static gboolean
is_like_symbol(const char *cell)
{
  gsize letters = strcspn(cell, "0123456789");

  return cell[letters] && letters <= SHARED_PREFIX &&
         (!has_lowercase(cell) || !tf_number_is_whole(cell + letters));
}

/* As gene1 and gene2 are, but not gene and gene2. */
static gboolean
are_kin(const char *cell, const char *other)
{
  gsize shared = 0;

  while (cell[shared] && cell[shared] == other[shared])
    shared++;
  return shared >= SHARED_PREFIX && cell[shared] && has_digit(cell) == has_digit(other);
}

int
tf_profile_rate_heading(const TfProfile *profile, guint column, const char *cell)
{
  guint rows = profile->end - profile->first;
  guint with_digit = 0;
  guint with_lowercase = 0;
  guint kin = 0;

  for (guint r = profile->first; r < profile->end; r++) {
    const char *other = cell_at(profile, r, column);

    if (g_str_equal(other, cell))
      return -3;
    with_digit += has_digit(other);
    with_lowercase += has_lowercase(other);
    kin += are_kin(cell, other);
  }
  if (2 * kin > rows || tf_number_classify(cell) == TF_NUMBER_VALUE)
    return -3;
  if (rows > 0 && column_at(profile, column)->numbers == rows)
    return 3;

  gboolean lacks_digit = rows > 0 && with_digit >= rows - rows / 50 && !has_digit(cell) &&
                         (has_lowercase(cell) || rows >= TELLING_ROWS);
  gboolean stands_out = lacks_digit || (rows > 0 && with_lowercase == 0 && has_lowercase(cell));
  if (tf_heading_names_ids(cell) && !is_like_symbol(cell))
    return 2 + stands_out;
  return has_digit(cell) ? -2 : stands_out ? 1 : has_lowercase(cell) ? 0 : -1;
}
