#include "config.h"

#include "io/detect/describe-reading.h"

#include "io/parse/clean-text.h"

#include <glib/gi18n.h>

#define MOST_NAMED 4

const char *
tf_column_describe_content(const TfColumnProfile *column)
{
  static const char *const meanings[] = {
      [TF_HEADING_TAXON] = N_("Species"),
      [TF_HEADING_POSITION] = N_("Positions or lengths"),
      [TF_HEADING_STATISTIC] = N_("Statistics"),
      [TF_HEADING_P_VALUE] = N_("p-values"),
      [TF_HEADING_ADJUSTED_P_VALUE] = N_("Adjusted p-values"),
      [TF_HEADING_FOLD_CHANGE] = N_("Fold changes"),
      [TF_HEADING_VALUE] = NULL,
  };

  if (tf_column_count_filled(column) == 0)
    return _("Empty");
  if (tf_column_is_constant(column))
    return _("Always the same");
  if (column->kind)
    return _(column->kind->title);
  if (meanings[column->words.meaning])
    return _(meanings[column->words.meaning]);
  if (column->split)
    return _("Lists");
  if (tf_column_is_text(column))
    return NULL;
  return column->holds_ids ? _("Numeric IDs") : _("Numbers");
}

typedef struct {
  const TfColumnRole *roles;
  guint width;
  char *const *headings;
  const TfTableProfile *profile;
} Columns;

static char *
name_column(const Columns *columns, guint c)
{
  const TfIdKind *kind = columns->profile ? columns->profile->columns[c].kind : NULL;

  if (*columns->headings[c])
    return tf_clean_excerpt(columns->headings[c]);
  /* Translators: what a column holds and its number, as in "GO terms (column 6)". */
  return kind ? g_strdup_printf(_("%s (column %u)"), _(kind->title), c + 1)
              : g_strdup_printf(_("column %u"), c + 1);
}

/* Returns the names of the first and last columns that have either role, or NULL if none has. */
static char *
name_columns(const Columns *columns, TfColumnRole role, TfColumnRole other)
{
  guint first = TF_NONE;
  guint last = 0;
  guint count = 0;

  for (guint c = 0; c < columns->width; c++)
    if (columns->roles[c] == role || columns->roles[c] == other) {
      first = MIN(first, c);
      last = c;
      count++;
    }
  if (count <= 1)
    return count ? name_column(columns, first) : NULL;

  g_autofree char *from = name_column(columns, first);
  g_autofree char *to = name_column(columns, last);
  /* Translators: a range of columns, as in "12 columns (liver to skin)". */
  return g_strdup_printf(ngettext("%u column (%s to %s)", "%u columns (%s to %s)", count), count,
                         from, to);
}

static char *
make_title(const Columns *columns, const TfReadOptions *options, char **name)
{
  g_autofree char *id = name_columns(columns, TF_COLUMN_ID, TF_COLUMN_ID);
  g_autofree char *partner = name_columns(columns, TF_COLUMN_PARTNER, TF_COLUMN_PARTNER_LIST);
  g_autofree char *value = name_columns(columns, TF_COLUMN_VALUE, TF_COLUMN_VALUE);
  g_autofree char *link = name_columns(columns, TF_COLUMN_LINK, TF_COLUMN_LINK);
  g_autofree char *members = name_columns(columns, TF_COLUMN_MEMBERS, TF_COLUMN_MEMBERS);
  g_autofree char *other =
      partner ? g_strdup(partner)
              : name_columns(columns, TF_COLUMN_MEASUREMENT, TF_COLUMN_MEASUREMENT);
  g_autofree char *filter = options->where ? g_strjoinv(", ", options->where) : NULL;
  g_autofree char *pairs = link      ? g_strdup_printf(_("The links in %s"), link)
                           : partner ? g_strdup_printf("%s × %s", id ? id : "", partner)
                                     : NULL;

  *name = g_strdup(other ? other : filter ? filter : _("List"));
  if (pairs)
    /* Translators: as in "gene × disease, weighted by score". */
    return value ? g_strdup_printf(_("%s, weighted by %s"), pairs, value) : g_steal_pointer(&pairs);
  if (other)
    /* Translators: as in "The values in 12 columns (liver to skin), by gene". */
    return id ? g_strdup_printf(_("The values in %s, by %s"), other, id)
              : g_strdup_printf(_("The values in %s"), other);
  if (members)
    return g_strdup_printf(_("The IDs listed in %s"), members);
  /* Translators: a column and conditions, as in "The IDs in gene where padj<0.05". */
  return filter ? g_strdup_printf(_("The IDs in %s where %s"), id ? id : "", filter)
                : g_strdup_printf(_("The IDs listed in %s"), id ? id : "");
}

TfReading *
tf_reading_new(const TfReadOptions *options, const TfColumnRole *roles, guint width,
               char *const *headings, const TfTableProfile *profile)
{
  TfReading *reading = g_new0(TfReading, 1);

  tf_read_options_copy_stored(&reading->options, options);
  reading->title = make_title(&(Columns){roles, width, headings, profile}, options, &reading->name);
  return reading;
}

/* Returns the first few names of the left-out columns of text or of numbers, and their count. */
static char *
list_left_out(const TfTableProfile *profile, const TfGuess *guess, char **chosen, gboolean of_text,
              guint *count)
{
  GString *list = g_string_new(NULL);

  *count = 0;
  for (guint c = profile->first; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];

    if (guess->roles[c] || !(of_text ? tf_column_is_text(column) : tf_column_is_numeric(column)) ||
        (chosen && g_strv_contains((const char *const *)chosen, column->heading)) ||
        ++*count > MOST_NAMED + 1)
      continue;

    g_autofree char *name =
        *column->heading ? tf_clean_excerpt(column->heading) : g_strdup_printf("%u", c + 1);
    g_string_append_printf(list, "%s%s", list->len ? ", " : "", *count > MOST_NAMED ? "…" : name);
  }
  return g_string_free(list, FALSE);
}

static void
report_left_out(TfReader *reader, const TfTableProfile *profile, const TfGuess *guess)
{
  guint count;
  g_autofree char *texts = list_left_out(profile, guess, reader->options.left_out, TRUE, &count);

  if (count)
    tf_reader_note(reader,
                   ngettext("%u column holds text rather than values, and was left out: %s.",
                            "%u columns hold text rather than values, and were left out: %s.",
                            count),
                   count, texts);

  g_autofree char *numbers = list_left_out(profile, guess, reader->options.left_out, FALSE, &count);
  if (count)
    tf_reader_note(reader,
                   ngettext("%u column of numbers was not taken as a measurement: %s.",
                            "%u columns of numbers were not taken as measurements: %s.", count),
                   count, numbers);
}

static void
report_unused_numbers(TfReader *reader, const TfTableProfile *profile, const TfGuess *guess)
{
  if (tf_column_roles_find(guess->roles, profile->width, TF_COLUMN_VALUE) != TF_NONE)
    return;
  for (guint c = profile->first; c < profile->width; c++) {
    const TfColumnProfile *column = &profile->columns[c];

    if (tf_column_is_numeric(column) && !column->holds_ids && !guess->roles[c]) {
      tf_reader_note(reader,
                     _("Every pair has the value 1. Column %u holds numbers; choose a column of "
                       "values to use them."),
                     c + 1);
      return;
    }
  }
}

void
tf_reader_report_guess(TfReader *reader, const TfTableProfile *profile, const TfGuess *guess,
                       const TfReadOptions *given)
{
  const GPtrArray *readings = reader->table->readings;
  const char *taken = ((TfReading *)readings->pdata[0])->title;
  g_autoptr(GString) others = g_string_new(NULL);
  gboolean is_unsure = guess->is_doubtful;

  if (reader->options.layout == TF_LAYOUT_MATRIX)
    report_left_out(reader, profile, guess);
  else if (reader->options.layout == TF_LAYOUT_EDGE_LIST && !given->value_column)
    report_unused_numbers(reader, profile, guess);

  for (guint i = 1; i < readings->len; i++) {
    const TfReading *reading = readings->pdata[i];

    g_string_append_printf(others, "%s%s", i > 1 ? "; " : "", reading->title);
    is_unsure |= reading->is_separate;
  }
  if (others->len)
    (is_unsure ? tf_reader_warn : tf_reader_note)(
        reader, _("It was read as “%s”. It could also be read as: %s."), taken, others->str);
  else if (is_unsure)
    tf_reader_warn(reader,
                   _("It was read as “%s”, which is only a guess. Check the roles of its columns."),
                   taken);
}
