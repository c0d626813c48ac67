#include "config.h"

#include "io/parse/warnings.h"

#include "base/text.h"
#include "io/parse/number.h"

#include <glib/gi18n.h>

#define MOST_EXAMPLES 3

/* A spreadsheet stores 1 March of some year from 1995 to 2036 as a number in this range. */
#define FIRST_DAY 34700
#define LAST_DAY 50000

#define MONTH "(jan|feb|m(a|ä)r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])t?\\.?"
#define DAMAGED_ID                                                                                 \
  "^(\\d{1,2}[-./ ] ?" MONTH "([-./ ]\\d{2,4})?|" MONTH                                            \
  "[- ]\\d\\d|\\d{4}-\\d\\d-\\d\\d([ T].*)?|"                                                      \
  "\\d{1,2}[/.]\\d{1,2}[/.]\\d{4}|\\d{1,2}/\\d{1,2}/\\d\\d|\\d[.,]\\d+E\\+\\d\\d)$"

static char *
describe_omission(TfWarningKind kind, const char *count, const TfWarningCount *warning)
{
  gulong n = warning->count;

  switch (kind) {
  case TF_WARNING_NEGATED:
    return g_strdup_printf(ngettext("%s line says that a link does NOT hold, and was left out.",
                                    "%s lines say that a link does NOT hold, and were left out.",
                                    n),
                           count);
  case TF_WARNING_NO_DATA:
    return g_strdup_printf(
        ngettext("%s line only says that nothing is known (ND), and was left out.",
                 "%s lines only say that nothing is known (ND), and were left out.", n),
        count);
  case TF_WARNING_FILTERED:
    return g_strdup_printf(
        ngettext("Your filters left out %s line.", "Your filters left out %s lines.", n), count);
  case TF_WARNING_NO_ID:
    return g_strdup_printf(ngettext("%s line lacks an ID and was left out (line %u).",
                                    "%s lines lack an ID and were left out (first line %u).", n),
                           count, warning->line);
  case TF_WARNING_NO_SCORE:
    return g_strdup_printf(ngettext("%s line lacks a score and was left out (line %u).",
                                    "%s lines lack a score and were left out (first line %u).", n),
                           count, warning->line);
  case TF_WARNING_NO_VALUE:
    return g_strdup_printf(
        ngettext("%s line lacks a value, so its pair counts as missing (line %u).",
                 "%s lines lack a value, so their pairs count as missing (first line %u).", n),
        count, warning->line);
  case TF_WARNING_COMMENT:
    return g_strdup_printf(
        ngettext("%s line within the table was left out as a comment (“%s”, line %u).",
                 "%s lines within the table were left out as comments (first “%s”, line %u).", n),
        count, warning->example, warning->line);
  default:
    return g_strdup_printf(
        ngettext("%s line sums up the others and was left out (“%s”, line %u).",
                 "%s lines sum up the others and were left out (first “%s”, line %u).", n),
        count, warning->example, warning->line);
  }
}

char *
tf_warning_describe(TfWarningKind kind, const TfWarningCount *warning)
{
  TfText count = tf_text_count(warning->count);
  gulong n = warning->count;

  switch (kind) {
  case TF_WARNING_SHORT_LINE:
    return g_strdup_printf(
        ngettext("%s line has fewer cells than the others (line %u). Is the file complete?",
                 "%s lines have fewer cells than the others (first line %u). Is the file complete?",
                 n),
        count.text, warning->line);
  case TF_WARNING_NOT_A_GENE:
    return g_strdup_printf(
        ngettext("%s line is about a protein complex or an RNA (“%s”, line %u), which will count "
                 "as a gene. To leave it out, filter the lines by their first column.",
                 "%s lines are about protein complexes or RNAs (first “%s”, line %u), which will "
                 "count as genes. To leave them out, filter the lines by their first column.",
                 n),
        count.text, warning->example, warning->line);
  case TF_WARNING_BAD_DATE:
    return g_strdup_printf(
        ngettext("%s line has no date such as 20150131 or 2015-01-31 (“%s”, line %u). It is kept, "
                 "but a check against time cannot use it.",
                 "%s lines have no date such as 20150131 or 2015-01-31 (first “%s”, line %u). They "
                 "are kept, but a check against time cannot use them.",
                 n),
        count.text, warning->example, warning->line);
  case TF_WARNING_SEVERAL_IDS:
    return g_strdup_printf(
        ngettext("%s cell lists several IDs (“%s”, line %u). Each was read as a pair.",
                 "%s cells list several IDs (first “%s”, line %u). Each was read as a pair.", n),
        count.text, warning->example, warning->line);
  case TF_WARNING_REPEATED_ROW:
    return g_strdup_printf(
        ngettext("%s line repeats an ID (“%s”, line %u). Repeated lines were averaged.",
                 "%s lines repeat an ID (first “%s”, line %u). Repeated lines were averaged.", n),
        count.text, warning->example, warning->line);
  case TF_WARNING_REPEATED_COLUMN:
    return g_strdup_printf(
        ngettext("%s column repeats a name (“%s”) and was kept as a separate replicate.",
                 "%s columns repeat a name (first “%s”) and were kept as separate replicates.", n),
        count.text, warning->example);
  case TF_WARNING_INFINITE:
    return g_strdup_printf(
        ngettext("%s cell holds infinity or an error (“%s”, line %u) and counts as missing.",
                 "%s cells hold infinity or an error (first “%s”, line %u) and count as missing.",
                 n),
        count.text, warning->example, warning->line);
  case TF_WARNING_CODE_PAGE:
    return g_strdup_printf(_("The text is not UTF-8 and was read as Western European "
                             "(Windows-1252). If “%s” looks wrong, choose another encoding."),
                           warning->example);
  case TF_WARNING_AMBIGUOUS_COMMA:
  case TF_WARNING_AMBIGUOUS_POINT:
    return g_strdup_printf(_("“%s” (line %u) was read as a decimal fraction. If its mark separates "
                             "thousands, choose the other decimal mark."),
                           warning->example, warning->line);
  case TF_WARNING_THOUSANDS:
    return g_strdup_printf(_("The numbers have decimal commas, so the point in “%s” (line %u) was "
                             "taken to separate thousands."),
                           warning->example, warning->line);
  default:
    return describe_omission(kind, count.text, warning);
  }
}

static gboolean
is_day_number(const char *id)
{
  guint64 day = g_ascii_strtoull(id, NULL, 10);

  return tf_number_is_whole(id) && day >= FIRST_DAY && day <= LAST_DAY;
}

/* Ziemann, Eren and El-Osta (2016), "Gene name errors are widespread in the scientific
 * literature". Where most IDs are dates, they are meant to be. */
char *
tf_ids_warn_of_spreadsheet(const TfIds *ids)
{
  g_autoptr(GRegex) damaged = g_regex_new(DAMAGED_ID, G_REGEX_CASELESS, 0, NULL);
  g_autoptr(GPtrArray) found = g_ptr_array_new();
  g_autoptr(GPtrArray) days = g_ptr_array_new();
  guint numbers = 0;

  for (guint i = 0; i < tf_ids_count(ids); i++) {
    const char *id = tf_ids_get(ids, i);

    numbers += tf_number_is_whole(id);
    if (is_day_number(id))
      g_ptr_array_add(days, (gpointer)id);
    else if (strcspn(id, "-./, ") <= 4 && strpbrk(id, "-./, ") &&
             g_regex_match(damaged, id, 0, NULL))
      g_ptr_array_add(found, (gpointer)id);
  }
  if (numbers == days->len && 2 * numbers < tf_ids_count(ids))
    g_ptr_array_extend(found, days, NULL, NULL);

  guint count = found->len;
  if (count == 0 || (count > 2 && count == tf_ids_count(ids)) ||
      (count > 30 && 2 * count > tf_ids_count(ids)))
    return NULL;
  g_ptr_array_set_size(found, MIN(count, MOST_EXAMPLES));
  g_ptr_array_add(found, NULL);

  g_autofree char *examples = g_strjoinv(", ", (char **)found->pdata);
  return g_strdup_printf(
      ngettext("%s ID looks like a gene symbol that a spreadsheet turned into a date or a number "
               "(%s), as it turns MARCH1 into 1-Mar. It will not match its gene in other files.",
               "%s IDs look like gene symbols that a spreadsheet turned into dates or numbers "
               "(%s), as it turns MARCH1 into 1-Mar. They will not match their genes in other "
               "files.",
               count),
      tf_text_count(count).text, examples);
}
