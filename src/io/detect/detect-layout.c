#include "config.h"

#include "io/detect/detect-layout.h"

#include "io/detect/column-stats.h"
#include "io/detect/describe-reading.h"
#include "io/detect/find-header.h"
#include "io/detect/ragged-lines.h"
#include "io/detect/saved-roles.h"
#include "io/detect/spread-sample.h"

#include <glib/gi18n.h>

#define MANY_COLUMNS 8

/* Returns whether the first lines leave no doubt, so that the file need not be read twice. */
static gboolean
is_plain(const TfReader *reader)
{
  g_autoptr(TfTableStats) stats = tf_table_stats_new(reader->sample, reader->header != NULL);
  guint texts = 0;

  for (guint c = 0; c < stats->width; c++)
    texts += !tf_table_stats_is_numeric(stats, c) && stats->columns[c].texts > 0;
  if (stats->width == 1 || (texts <= 1 && stats->width > MANY_COLUMNS))
    return TRUE;

  double distinct = tf_table_stats_distinct_share(stats, 0);
  return stats->width == 2 && distinct < 0.75;
}

/* The names of lists, such as "up_day1", look like IDs. GMX describes each list on a second line.
 */
static gboolean
settle_header_of_lists(TfReader *reader, const TfTableProfile *profile, const TfReadOptions *given)
{
  const TfSample *sample = reader->sample;
  const TfCells *second = tf_sample_get_cells(sample, MIN(1, sample->body->len - 1));
  guint count = reader->header != NULL;
  gboolean is_described = second->count > 1;

  for (guint i = 1; i < second->count; i++)
    is_described &= g_str_equal(second->items[i].text, second->items[0].text) &&
                    (tf_number_classify(second->items[i].text) != TF_NUMBER_TEXT ||
                     strchr(second->items[i].text, ' '));
  if (given->header != TF_HEADER_ABSENT && !given->header_lines && !reader->options.header_lines)
    count = is_described || tf_reader_has_extension(reader, ".gmx") ? 2 : 1;
  else
    return FALSE;
  if (count == 1 && profile->has_header)
    return FALSE;
  tf_set_header_lines(reader, count);
  return TRUE;
}

static TfTableProfile *
guess(TfReader *reader, const TfReadOptions *given, gboolean is_ragged, GPtrArray **guesses)
{
  if (!is_ragged && !is_plain(reader))
    tf_sample_spread(reader);

  TfTableProfile *profile = tf_profile_new(reader);
  if (profile->width == 0) {
    *guesses = tf_guesses_new();
    return profile;
  }
  *guesses = is_ragged ? tf_guess_ragged(profile) : tf_guess_roles(profile, given);

  const TfGuess *first = (*guesses)->len ? (*guesses)->pdata[0] : NULL;
  if (!is_ragged && !given->roles && first && first->roles[profile->first] == TF_COLUMN_MEMBERS &&
      settle_header_of_lists(reader, profile, given)) {
    tf_profile_free(profile);
    profile = tf_profile_new(reader);
  }
  return profile;
}

/* Pins what was found about the lines. A saved header is found again by its headings, so that a
 * newer download may have more comments above it. */
static void
pin_lines(const TfReader *reader, TfReadOptions *options)
{
  const TfSample *sample = reader->sample;

  options->header = reader->options.header;
  options->header_lines = reader->options.header_lines;
  if (!reader->input.is_workbook)
    options->separator = sample->separator;
  if (!options->first_line && !reader->header)
    options->first_line = sample->titles ? ((TfSampleRow *)sample->body->pdata[0])->line : 1;
}

static void
list_readings(TfReader *reader, const TfReadOptions *given, const TfTableProfile *profile,
              const GPtrArray *guesses)
{
  for (guint i = 0; i < guesses->len; i++) {
    const TfGuess *guess = guesses->pdata[i];
    g_auto(TfReadOptions) options = {0};

    tf_read_options_copy(&options, given);
    pin_lines(reader, &options);
    tf_guess_to_options(guess, profile, &options);

    TfReading *reading =
        tf_reading_new(&options, guess->roles, profile->width, profile->headings, profile);
    reading->is_separate = guess->is_separate;
    reading->is_doubtful = guess->is_doubtful;
    g_ptr_array_add(reader->table->readings, reading);
  }
}

static void
fail_without_ids(TfReader *reader, const TfTableProfile *profile)
{
  if (profile->rows->len == 0)
    tf_reader_fail(reader, TF_ERROR_EMPTY, _("It holds no values, only names."));
  else if (profile->has_header && profile->columns[0].words.entity &&
           tf_column_count_filled(&profile->columns[0]) == 0)
    tf_reader_fail(reader, TF_ERROR_EMPTY,
                   _("It holds no values with IDs. Choose the column that has the IDs."));
  else
    tf_reader_fail(reader, TF_ERROR_NO_IDS,
                   _("It holds only numbers, and no column of IDs. Objects are matched by ID, so "
                     "save it with its row names, attach a list of them, or choose the column that "
                     "has the IDs."));
}

static void
take_guess(TfReader *reader, const TfReadOptions *given, gboolean is_ragged)
{
  g_autoptr(GPtrArray) guesses = NULL;
  g_autoptr(TfTableProfile) profile = guess(reader, given, is_ragged, &guesses);

  reader->width = profile->width;
  reader->roles = g_new0(TfColumnRole, profile->width + 1);
  if (MAX(given->id_column, given->partner_column) > profile->width ||
      (given->value_column != TF_NO_COLUMN && given->value_column > profile->width))
    tf_reader_fail(reader, TF_ERROR_FORMAT,
                   ngettext("It has only %u column. Choose that one, or another separator.",
                            "It has only %u columns. Choose among them, or another separator.",
                            profile->width),
                   profile->width);
  else if (guesses->len == 0)
    fail_without_ids(reader, profile);
  if (guesses->len == 0)
    return;
  list_readings(reader, given, profile, guesses);
  tf_guess_to_options(guesses->pdata[0], profile, &reader->options);
  g_free(reader->roles);
  reader->roles = tf_column_roles_from_options(&reader->options, reader->width + 1);
  tf_reader_report_guess(reader, profile, guesses->pdata[0], given);
}

static void
take_given(TfReader *reader, const TfReadOptions *given, gboolean is_ragged)
{
  g_autoptr(TfTableProfile) profile = tf_profile_new(reader);

  reader->width = profile->width;
  tf_reader_take_saved_roles(reader);
  reader->options.layout = tf_column_roles_get_layout(reader->roles, reader->width + 1);

  guint list = tf_column_roles_find(reader->roles, reader->width, TF_COLUMN_PARTNER_LIST);
  if (list != TF_NONE && !reader->options.partner_split)
    reader->options.partner_split = g_strdup(profile->columns[list].split);
  if (reader->lists_readings) {
    g_auto(TfReadOptions) unguided = {0};
    g_autoptr(GPtrArray) guesses = NULL;

    tf_read_options_copy(&unguided, given);
    tf_read_options_forget_reading(&unguided);
    unguided.header = reader->options.header;
    unguided.header_lines = MAX(reader->options.header_lines, 1);

    g_autoptr(TfTableProfile) whole = guess(reader, &unguided, is_ragged, &guesses);
    list_readings(reader, &unguided, whole, guesses);
  } else {
    g_ptr_array_add(
        reader->table->readings,
        tf_reading_new(&reader->options, reader->roles, reader->width, profile->headings, profile));
  }
}

static guint
number_column(const TfReader *reader, TfColumnRole role)
{
  guint column = tf_column_roles_find(reader->roles, reader->width, role);

  return column == TF_NONE ? 0 : column + 1;
}

/* Fails unless the roles make a table, and numbers the main columns in the options. */
static void
check_roles(TfReader *reader)
{
  TfReadOptions *options = &reader->options;
  guint value = number_column(reader, TF_COLUMN_VALUE);
  gboolean needs_id = options->layout == TF_LAYOUT_MATRIX ? !options->row_ids
                      : options->layout == TF_LAYOUT_EDGE_LIST
                          ? !number_column(reader, TF_COLUMN_LINK)
                          : !number_column(reader, TF_COLUMN_MEMBERS);

  options->id_column = number_column(reader, TF_COLUMN_ID);
  options->partner_column =
      MAX(number_column(reader, TF_COLUMN_PARTNER), number_column(reader, TF_COLUMN_PARTNER_LIST));
  options->value_column = value ? value : TF_NO_COLUMN;
  if (needs_id && !options->id_column)
    tf_reader_fail(reader, options->layout == TF_LAYOUT_MATRIX ? TF_ERROR_NO_IDS : TF_ERROR_FORMAT,
                   _("No column has the role “ID”. Choose the column that has the IDs."));
  else if (value && options->layout != TF_LAYOUT_EDGE_LIST)
    tf_reader_fail(
        reader, TF_ERROR_FORMAT,
        _("A value belongs to a pair, but no column has the role “Partner”. Choose one, or "
          "make the values a measurement."));
}

void
tf_detect_layout(TfReader *reader)
{
  TfSample *sample = reader->sample;
  g_auto(TfReadOptions) given = {0};

  if (sample->body->len == 0) {
    tf_reader_fail(reader, TF_ERROR_EMPTY, _("It holds no values, only comments or empty cells."));
    return;
  }
  tf_read_options_copy(&given, &reader->options);

  gboolean is_free =
      given.roles ? reader->lists_readings
                  : !given.layout && !given.id_column && !given.partner_column && !given.row_ids;
  gboolean is_ragged =
      is_free && (tf_sample_is_one_list(sample) || tf_sample_settle_ragged(sample));
  if (is_ragged && !given.header && !tf_sample_has_header(sample))
    reader->options.header = TF_HEADER_ABSENT;
  tf_find_header(reader);
  if (sample->titles && !given.roles)
    tf_reader_note(reader, _("The table starts on line %u. The text above it was left out."),
                   (guint)((TfSampleRow *)sample->body->pdata[0])->line);
  if (given.roles)
    take_given(reader, &given, is_ragged);
  else
    take_guess(reader, &given, is_ragged);
  pin_lines(reader, &reader->options);
  check_roles(reader);
}
