#include "config.h"

#include "io/detect/detect-layout.h"

#include "io/detect/column-stats.h"
#include "io/vocabulary/vocabulary.h"

#include <glib/gi18n.h>

#define TELLING_ROWS 8 /* fewer may repeat an ID by chance */
#define MANY_COLUMNS 4 /* of numbers: a list of pairs seldom has as many */

/* Names that mark the two ends of a pair, wherever they stand. */
static const char *const end_names[][2] = {
    {"source", "target"},   {"from", "to"},
    {"node1", "node2"},     {"protein1", "protein2"},
    {"bait", "prey"},       {"participant_a", "participant_b"},
    {"fromnode", "tonode"}, {"interactor_a", "interactor_b"},
};

typedef struct {
  TfReader *reader;
  TfReadOptions *options;
  TfSampleRow *top; /* the first row of the table */
  const TfTableStats *stats;
  gboolean surely_header;
  guint id;      /* columns, from 0 */
  guint partner; /* the one that would hold the other IDs of a pair */
  gboolean ends_named;
} Detector;

static const char *
heading(const Detector *detector, guint column)
{
  return detector->options->header == TF_HEADER_ABSENT
             ? ""
             : tf_cells_get(&detector->top->cells, column);
}

/* A header behind a #, as in "#gene<tab>term", is the last comment and as wide as the table. */
static gboolean
adopt_commented_header(TfSample *sample)
{
  guint index;

  g_ptr_array_find(sample->rows, sample->body->pdata[0], &index);
  if (index == 0)
    return FALSE;

  TfSampleRow *row = sample->rows->pdata[index - 1];
  const TfCells *below = tf_sample_get_cells(sample, 0);
  if (tf_cells_get(&row->cells, 0)[0] != '#' || row->cells.count < 2)
    return FALSE;

  g_autoptr(TfTableStats) stats = tf_table_stats_new(sample, 1);
  if (row->cells.count != stats->width || tf_cells_extent(&row->cells) != stats->width ||
      (sample->separator != TF_SEPARATOR_TAB && g_str_has_prefix(row->text, "# ") &&
       row->cells.count < 3) ||
      tf_table_stats_rate_heading(stats, 0, tf_cells_get(below, 0)) +
              tf_table_stats_rate_heading(stats, 1, tf_cells_get(below, 1)) >=
          2 ||
      !*tf_cells_get(below, 0))
    return FALSE;
  row->cells.items[0].text += strspn(row->cells.items[0].text, "# ");
  g_ptr_array_insert(sample->body, 0, row);
  return TRUE;
}

/* R writes no name above the column of IDs, and no separator for it either. */
static gboolean
shift_short_header(const TfSample *sample, TfCells *top)
{
  guint extent = tf_cells_extent(top);
  guint wider = 0;
  guint longer = 0;

  for (guint r = 1; r < sample->body->len; r++) {
    const TfCells *cells = tf_sample_get_cells(sample, r);

    wider += cells->width == top->width + 1 || tf_cells_extent(cells) == extent + 1;
    longer += tf_cells_extent(cells) == extent + 1;
  }
  if (longer == 0 || wider * 10 < (sample->body->len - 1) * 9 || top->count != extent)
    return FALSE;
  for (guint i = 0; i < top->count; i++)
    top->items[i].column++;
  return TRUE;
}

static guint
find_text_column(const TfTableStats *stats, guint from)
{
  for (guint c = from; c < stats->width; c++)
    if (tf_table_stats_is_text(stats, c))
      return c;
  return TF_NONE;
}

/* Returns the first column, unless that holds values or the line numbers that R and pandas add. */
static guint
find_id_column(const Detector *detector)
{
  const TfTableStats *stats = detector->stats;
  guint first = 0;

  while (first + 1 < stats->width && !*tf_cells_get(&detector->top->cells, first) &&
         !tf_table_stats_is_text(stats, first) && !tf_table_stats_is_numeric(stats, first))
    first++;

  const char *name = heading(detector, first);
  guint text = find_text_column(stats, first);
  if (!*name && detector->surely_header && tf_table_stats_rises(stats, first) &&
      (text == first + 1 || tf_heading_names_ids(heading(detector, first + 1))) &&
      !tf_table_stats_is_fractional(stats, first + 1) &&
      (text == first + 1 || !strpbrk(heading(detector, first + 1), "0123456789") ||
       stats->width <= first + 4))
    return first + 1;
  if (text == TF_NONE || text == first || tf_heading_names_ids(name))
    return first;
  return tf_table_stats_is_fractional(stats, first) ||
                 (tf_heading_classify(name).meaning == TF_HEADING_WEIGHT) ||
                 (tf_heading_names_ids(heading(detector, text)) && text > first + 1)
             ? text
             : first;
}

static void
find_ends(Detector *detector)
{
  const TfReadOptions *options = detector->options;

  detector->id = options->id_column ? options->id_column - 1 : find_id_column(detector);
  detector->partner = detector->id + 1 < detector->stats->width || detector->id == 0
                          ? detector->id + 1
                          : detector->id - 1;
  /* As in "ID, weight, ID". */
  if (detector->stats->width == 3 && detector->id == 0 &&
      tf_table_stats_is_text(detector->stats, 2) &&
      (tf_table_stats_is_fractional(detector->stats, 1) ||
       (tf_heading_classify(heading(detector, 1)).meaning == TF_HEADING_WEIGHT)))
    detector->partner = 2;
  /* As in "ID, kind of link, ID". */
  if (tf_heading_names_link_kinds(heading(detector, detector->partner)) &&
      tf_table_stats_is_text(detector->stats, detector->partner + 1) &&
      tf_heading_names_ids(heading(detector, detector->partner + 1)))
    detector->partner++;
  for (gsize i = 0; i < G_N_ELEMENTS(end_names) && !options->id_column; i++) {
    guint from = tf_cells_find(&detector->top->cells, end_names[i][0]);
    guint to = tf_cells_find(&detector->top->cells, end_names[i][1]);

    if (from != TF_NONE && to != TF_NONE && options->header != TF_HEADER_ABSENT &&
        options->layout != TF_LAYOUT_MATRIX &&
        (MIN(from, to) <= detector->id || tf_table_stats_is_text(detector->stats, from))) {
      detector->id = from;
      detector->partner = to;
      detector->ends_named = TRUE;
      break;
    }
  }
  if (options->partner_column)
    detector->partner = options->partner_column - 1;
}

static guint
count_numeric_columns(const Detector *detector)
{
  guint count = 0;

  for (guint c = 0; c < detector->stats->width; c++)
    count += c != detector->id && tf_table_stats_is_numeric(detector->stats, c);
  return count;
}

/* Returns whether two headings differ at most in their last character, as gene_a and gene_b do. */
static gboolean
share_stem(const char *a, const char *b)
{
  gsize length = strlen(a);

  return length > 1 && strlen(b) == length && strncmp(a, b, length - 1) == 0;
}

/* Whole numbers in the second column may be IDs, such as those of PubMed, or counts. */
static gboolean
are_numbers_ids(const Detector *detector)
{
  const TfTableStats *stats = detector->stats;
  const char *name = heading(detector, detector->partner);
  const char *after = heading(detector, detector->partner + 1);
  gboolean is_named = tf_number_classify(name) == TF_NUMBER_TEXT;
  guint others = count_numeric_columns(detector) - 1;
  double distinct = tf_table_stats_distinct_share(stats, detector->id);

  if (!*tf_cells_get(&detector->top->cells, detector->id) || (is_named && share_stem(name, after)))
    return FALSE;
  if (is_named && tf_heading_names_ids(name) && others < MANY_COLUMNS &&
      (!strpbrk(name, "0123456789") || share_stem(heading(detector, detector->id), name)))
    return TRUE;
  if (others > 1 || (is_named && (tf_heading_classify(name).meaning == TF_HEADING_WEIGHT)))
    return FALSE;
  if (detector->options->network ||
      (is_named && (tf_heading_classify(after).meaning == TF_HEADING_WEIGHT)))
    return TRUE;

  gboolean are_ids = is_named
                         ? distinct < 0.75 && stats->end > TELLING_ROWS
                         : distinct < 0.9 || (others == 0 && !tf_table_stats_is_text(stats, 0));
  if (!are_ids && others == 0)
    tf_reader_note(detector->reader,
                   _("The numbers in the second column were read as values. If they "
                     "are IDs, choose the layout “List of pairs”."));
  else if (are_ids && is_named)
    tf_reader_note(detector->reader, _("The numbers in the second column were read as IDs. If they "
                                       "are values, choose the layout “Matrix”."));
  return are_ids;
}

/* In a square matrix, the heading of the first column of values looks like the IDs of the lines. */
static gboolean
is_square(const Detector *detector)
{
  const char *name = heading(detector, detector->id + 1);

  return detector->stats->end == detector->stats->width && detector->stats->width > 2 &&
         tf_table_stats_rate_heading(detector->stats, detector->id, name) == -3 &&
         tf_table_stats_rate_heading(detector->stats, detector->id,
                                     heading(detector, detector->id)) > 0;
}

static TfLayout
find_layout(const Detector *detector)
{
  const TfTableStats *stats = detector->stats;

  if (stats->width <= detector->id + 1 && !tf_table_stats_is_numeric(stats, 0) &&
      find_text_column(stats, 0) >= detector->id)
    return TF_LAYOUT_ID_LIST;
  if (stats->width == 1)
    return TF_LAYOUT_ID_LIST;
  if (detector->ends_named || detector->options->partner_column)
    return TF_LAYOUT_EDGE_LIST;
  if (tf_table_stats_is_text(stats, detector->partner)) {
    /* Text beside the IDs is either the other end of a pair or a description of the line. */
    guint numeric = count_numeric_columns(detector);
    double distinct = tf_table_stats_distinct_share(stats, detector->id);
    gboolean describes =
        (numeric >= MANY_COLUMNS && distinct > 0.5) ||
        (numeric >= 1 && distinct > 0.5 &&
         tf_heading_names_labels(heading(detector, detector->partner))) ||
        (numeric >= 2 && distinct > 0.9 && stats->end > TELLING_ROWS &&
         tf_table_stats_distinct_share(stats, detector->partner) > 0.9) ||
        (numeric >= 2 &&
         share_stem(heading(detector, stats->width - 2), heading(detector, stats->width - 1)) &&
         distinct > 0.9);

    return describes && !detector->options->network ? TF_LAYOUT_MATRIX : TF_LAYOUT_EDGE_LIST;
  }
  if (detector->partner < detector->id || !tf_table_stats_is_numeric(stats, detector->partner) ||
      tf_table_stats_is_fractional(stats, detector->partner) || is_square(detector))
    return TF_LAYOUT_MATRIX;
  return are_numbers_ids(detector) ? TF_LAYOUT_EDGE_LIST : TF_LAYOUT_MATRIX;
}

static gboolean
has_text_above_numbers(const Detector *detector)
{
  const TfCells *top = &detector->top->cells;

  for (guint i = 0; i < top->count; i++) {
    guint column = top->items[i].column;
    gboolean holds_ids =
        column == detector->id ||
        (column == detector->partner && detector->options->layout == TF_LAYOUT_EDGE_LIST);

    if (!holds_ids && !tf_table_stats_is_text(detector->stats, column) &&
        (detector->options->layout == TF_LAYOUT_MATRIX ||
         tf_table_stats_is_numeric(detector->stats, column)) &&
        tf_number_classify(top->items[i].text) == TF_NUMBER_TEXT)
      return TRUE;
  }
  return FALSE;
}

/* Numbers can name columns too: time points, or the IDs of publications. */
static gboolean
has_numbers_as_names(const Detector *detector)
{
  const TfCells *top = &detector->top->cells;
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  gboolean above_fractions = TRUE;

  for (guint i = 0; i < top->count; i++) {
    if (top->items[i].column == detector->id)
      continue;
    if (!tf_number_is_whole(top->items[i].text) || !g_hash_table_add(seen, top->items[i].text))
      return FALSE;
    above_fractions &= tf_table_stats_is_fractional(detector->stats, top->items[i].column);
  }
  return g_hash_table_size(seen) >= (above_fractions ? 2 : TELLING_ROWS);
}

static gboolean
has_header(const Detector *detector)
{
  const TfTableStats *stats = detector->stats;
  int rating = tf_table_stats_rate_heading(stats, detector->id, heading(detector, detector->id));

  if (detector->surely_header || detector->ends_named)
    return TRUE;
  if (stats->first == 0) /* a single line */
    return tf_heading_names_ids(heading(detector, detector->id)) &&
           !strpbrk(heading(detector, detector->id), "0123456789");
  switch (detector->options->layout) {
  case TF_LAYOUT_ID_LIST:
    return rating >= 2;
  case TF_LAYOUT_MATRIX:
    return has_text_above_numbers(detector) || rating > 0 ||
           (rating > -2 && has_numbers_as_names(detector));
  default:
    rating +=
        tf_table_stats_rate_heading(stats, detector->partner, heading(detector, detector->partner));
    return rating >= 2 || (rating > -4 && has_text_above_numbers(detector));
  }
}

/* Returns, counted from 1, a column that is named as a weight, or else a column of numbers next to
 * the two IDs, or else TF_NO_COLUMN. */
static guint
find_value_column(const Detector *detector)
{
  const TfTableStats *stats = detector->stats;
  guint next = stats->width == 3 ? 3 - detector->id - detector->partner
                                 : MAX(detector->id, detector->partner) + 1;

  for (guint c = 0; c < stats->width; c++)
    if (c != detector->id && c != detector->partner && !tf_table_stats_is_text(stats, c) &&
        (tf_heading_classify(heading(detector, c)).meaning == TF_HEADING_WEIGHT))
      return c + 1;
  if (next < detector->id && !*heading(detector, next) && detector->surely_header)
    return TF_NO_COLUMN;
  return tf_table_stats_is_numeric(stats, next) && !tf_heading_names_ids(heading(detector, next))
             ? next + 1
             : TF_NO_COLUMN;
}

static void
fill_options(Detector *detector)
{
  TfReadOptions *options = detector->options;

  find_ends(detector);
  if (!options->layout)
    options->layout = find_layout(detector);
  if (!options->header)
    options->header = has_header(detector) ? TF_HEADER_PRESENT : TF_HEADER_ABSENT;
  if (options->layout == TF_LAYOUT_MATRIX && options->header == TF_HEADER_ABSENT &&
      !options->id_column && tf_table_stats_is_fractional(detector->stats, detector->id))
    tf_reader_fail(detector->reader, TF_ERROR_FORMAT,
                   _("It holds only numbers. Objects are matched by ID, so each line must start "
                     "with one, and the columns need names."));
  options->id_column = detector->id + 1;
  if (options->layout == TF_LAYOUT_EDGE_LIST) {
    options->partner_column = detector->partner + 1;
    if (!options->value_column)
      options->value_column = find_value_column(detector);
  }
}

void
tf_detect_layout(TfReader *reader)
{
  TfSample *sample = reader->sample;
  Detector detector = {.reader = reader, .options = &reader->options};
  gboolean may_have_header = reader->options.header != TF_HEADER_ABSENT;

  if (sample->body->len == 0) {
    tf_reader_fail(reader, TF_ERROR_EMPTY, _("It holds no values, only comments or empty cells."));
    return;
  }
  if (sample->titles)
    tf_reader_note(reader, _("The table starts on line %u. The text above it was left out."),
                   (guint)((TfSampleRow *)sample->body->pdata[0])->line);

  detector.surely_header = may_have_header && adopt_commented_header(sample);
  detector.top = sample->body->pdata[0];
  detector.surely_header |= may_have_header && shift_short_header(sample, &detector.top->cells);

  /* The statistics skip a possible header, unless it is the only line. */
  g_autoptr(TfTableStats) stats =
      tf_table_stats_new(sample, may_have_header && sample->body->len > 1);
  detector.stats = stats;
  /* An empty corner above the IDs marks a header. */
  detector.surely_header |=
      may_have_header && detector.top->cells.items[0].column > 0 &&
      (tf_table_stats_is_text(stats, detector.top->cells.items[0].column - 1) ||
       tf_table_stats_is_numeric(stats, detector.top->cells.items[0].column - 1));
  fill_options(&detector);
  reader->options.first_line = reader->data_line = detector.top->line;
  if (reader->options.header == TF_HEADER_PRESENT)
    tf_reader_set_header(reader, detector.top);
}
