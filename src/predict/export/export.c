#include "config.h"

#include "predict/export/export.h"

#include "base/argsort.h"
#include "predict/export/export-matrix.h"
#include "predict/export/export-table.h"

#include <glib/gi18n.h>

const TfChoice tf_export_choices[] = {
    {"xlsx", N_("Excel workbook"),
     N_("IDs stay text, so none turns into a date, and a second sheet has the settings.")},
    {"csv", N_("CSV table"), N_("Every column, separated by commas.")},
    {"tsv", N_("TSV table"), N_("Every column, separated by tabs.")},
    {"list", N_("Plain list"), N_("One per line and each once, to paste into an enrichment tool.")},
    {"gmt", N_("GMT gene sets"), N_("One set per line, for GSEA, g:Profiler and Enrichr.")},
    {"rnk", N_("RNK ranking"), N_("Each once, with its best score, for a preranked GSEA.")},
    {"cytoscape", N_("Cytoscape edge table"),
     N_("Source, interaction and target, for Cytoscape’s Import Network from File.")},
    {"matrix", N_("Completed matrix"),
     N_("The whole table as TSV, with your values and a prediction in each missing cell.")},
    {NULL, NULL, NULL},
};

/* The lists go through the TSV writer too: people open them in spreadsheets. */
static const struct {
  const char *suffix;
  TfWriterFormat writer;
} containers[] = {
    [TF_EXPORT_XLSX] = {"xlsx", TF_WRITER_XLSX}, [TF_EXPORT_CSV] = {"csv", TF_WRITER_CSV},
    [TF_EXPORT_TSV] = {"tsv", TF_WRITER_TSV},    [TF_EXPORT_LIST] = {"txt", TF_WRITER_TSV},
    [TF_EXPORT_GMT] = {"gmt", TF_WRITER_TSV},    [TF_EXPORT_RNK] = {"rnk", TF_WRITER_TSV},
    [TF_EXPORT_EDGES] = {"tsv", TF_WRITER_TSV},  [TF_EXPORT_MATRIX] = {"tsv", TF_WRITER_TSV},
};

const char *
tf_export_get_suffix(TfExportFormat format)
{
  return containers[format].suffix;
}

const char *
tf_export_explain(TfExportFormat format, const TfCandidates *candidates)
{
  if (format == TF_EXPORT_GMT && tf_candidates_have_one_type(candidates))
    return _("The partners of each as one set, for GSEA, g:Profiler and Enrichr.");
  return _(tf_export_choices[format].help);
}

gboolean
tf_export_is_table(TfExportFormat format)
{
  return format != TF_EXPORT_LIST && format != TF_EXPORT_GMT && format != TF_EXPORT_RNK &&
         format != TF_EXPORT_MATRIX;
}

/* Writes the row's name unless `written` has it: two rows may share a label. */
static gboolean
write_row_once(TfWriter *writer, const TfCandidateView *view, guint row, gboolean by_label,
               GHashTable *written)
{
  const TfProblemType *type = &view->candidates->row_type;
  const char *name = by_label ? tf_problem_type_get_label(type, row) : tf_ids_get(type->ids, row);

  if (!g_hash_table_add(written, (gpointer)name))
    return FALSE;
  tf_writer_text(writer, name);
  return TRUE;
}

/* Fills `rows` with the objects that a list names for `item`, and returns their number. Within one
 * type these are both ends, but not a chosen object, since the list is that of its partners. */
static guint
get_listed(const TfCandidateView *view, const TfCandidate *item, guint *rows)
{
  TfCandidate shown = tf_candidate_view_orient(view, item);
  guint chosen = tf_candidate_view_get_chosen(view);
  guint count = 0;

  if (shown.row != chosen)
    rows[count++] = shown.row;
  if (tf_candidates_have_one_type(view->candidates) && shown.column != chosen)
    rows[count++] = shown.column;
  return count;
}

static void
write_list(TfWriter *writer, const TfCandidateView *view, gboolean by_label)
{
  g_autoptr(GHashTable) written = g_hash_table_new(g_str_hash, g_str_equal);

  for (gsize i = 0; i < view->count; i++) {
    guint rows[TF_N_SIDES];
    guint count = get_listed(view, tf_candidate_view_get(view, i), rows);

    for (guint k = 0; k < count; k++)
      if (write_row_once(writer, view, rows[k], by_label, written))
        tf_writer_end_row(writer);
  }
}

/* Returns the indices of the view's items, the best first, whatever the view is sorted by. */
static guint *
order_by_score(const TfCandidateView *view)
{
  guint *order = g_memdup2(view->order, MAX(view->count, 1) * sizeof *order);
  g_autofree guint32 *keys = g_memdup2(view->order, view->count * sizeof *keys);

  for (gsize i = 0; tf_candidate_view_prefers_low(view) && i < view->count; i++)
    keys[i] = ~keys[i];
  tf_argsort(order, keys, view->count);
  return order;
}

static void
write_ranking(TfWriter *writer, const TfCandidateView *view, gboolean by_label)
{
  g_autoptr(GHashTable) written = g_hash_table_new(g_str_hash, g_str_equal);
  g_autofree guint *order = order_by_score(view);

  for (gsize i = 0; i < view->count; i++) {
    const TfCandidate *item = &view->candidates->items[order[i]];
    guint rows[TF_N_SIDES];
    guint count = isnan(item->score) ? 0 : get_listed(view, item, rows);

    for (guint k = 0; k < count; k++) {
      if (!write_row_once(writer, view, rows[k], by_label, written))
        continue;
      tf_writer_number(writer, item->score, TF_SCORE_DIGITS);
      tf_writer_end_row(writer);
    }
  }
}

typedef struct {
  guint set;
  guint member;
} Membership;

/* Returns a new array of Membership, the best first. A column's set holds its rows. Within one type
 * an object's set holds its partners or, if they are directed, its targets. */
static GArray *
list_memberships(const TfCandidateView *view)
{
  GArray *memberships = g_array_new(FALSE, FALSE, sizeof(Membership));
  g_autofree guint *order = order_by_score(view);
  gboolean has_one_type = tf_candidates_have_one_type(view->candidates);
  guint chosen = tf_candidate_view_get_chosen(view);

  for (gsize i = 0; i < view->count; i++) {
    const TfCandidate *item = &view->candidates->items[order[i]];
    Membership of_row = {item->row, item->column};
    Membership of_column = {item->column, item->row};

    if (has_one_type && item->column != chosen)
      g_array_append_val(memberships, of_row);
    if (!has_one_type || item->column == chosen ||
        (view->candidates->is_symmetric && chosen == TF_NONE))
      g_array_append_val(memberships, of_column);
  }
  return memberships;
}

/* Writes a line per set: its ID, its label as the description, and its members, the best first. */
static void
write_sets(TfWriter *writer, const TfCandidateView *view, gboolean by_label)
{
  const TfProblemType *columns = &view->candidates->column_type;
  g_autoptr(GArray) memberships = list_memberships(view);
  const Membership *all = (const Membership *)memberships->data;
  gsize count = memberships->len;
  g_autofree guint *order = tf_argsort_new_indices(count);
  g_autofree guint32 *keys = g_new(guint32, count);

  for (gsize i = 0; i < count; i++)
    keys[i] = all[i].set;
  tf_argsort(order, keys, count);
  for (gsize i = 0; i < count;) {
    g_autoptr(GHashTable) written = g_hash_table_new(g_str_hash, g_str_equal);
    guint set = all[order[i]].set;

    tf_writer_text(writer, tf_ids_get(columns->ids, set));
    tf_writer_text(writer, tf_problem_type_get_label(columns, set));
    for (; i < count && all[order[i]].set == set; i++)
      write_row_once(writer, view, all[order[i]].member, by_label, written);
    tf_writer_end_row(writer);
  }
}

static gboolean
write_content(TfWriter *writer, const TfCandidateView *view, const TfExportOptions *options,
              const TfProgress *progress, GError **error)
{
  if (options->format == TF_EXPORT_MATRIX)
    return tf_export_matrix(writer, view->results, options->by_label, progress, error);
  if (options->format == TF_EXPORT_LIST) {
    write_list(writer, view, options->by_label);
  } else if (options->format == TF_EXPORT_GMT) {
    write_sets(writer, view, options->by_label);
  } else if (options->format == TF_EXPORT_RNK) {
    write_ranking(writer, view, options->by_label);
  } else {
    tf_writer_begin_sheet(writer, "Candidates");
    if (!tf_export_table(writer, view, options->format == TF_EXPORT_EDGES, options->with_evidence,
                         progress, error))
      return FALSE;
  }
  if (options->format == TF_EXPORT_XLSX) {
    tf_writer_begin_sheet(writer, "Settings");
    tf_export_settings(writer, view);
  }
  return tf_progress_check(progress, error);
}

static gboolean
write_evidence_beside(const TfCandidateView *view, const char *path, const TfProgress *progress,
                      GError **error)
{
  const char *dot = strrchr(path, '.');
  gsize stem = dot && !strchr(dot, G_DIR_SEPARATOR) ? (gsize)(dot - path) : strlen(path);
  g_autofree char *beside = g_strdup_printf("%.*s-evidence.tsv", (int)stem, path);

  /* The user did not choose this name, so an existing file must not be overwritten. */
  for (guint number = 2; g_file_test(beside, G_FILE_TEST_EXISTS); number++) {
    g_free(beside);
    beside = g_strdup_printf("%.*s-%u-evidence.tsv", (int)stem, path, number);
  }
  return tf_export(view, &(TfExportOptions){TF_EXPORT_TSV, TRUE, FALSE}, beside, progress, error);
}

gboolean
tf_export(const TfCandidateView *view, const TfExportOptions *options, const char *path,
          const TfProgress *progress, GError **error)
{
  g_autoptr(TfWriter) writer = tf_writer_open(path, containers[options->format].writer, error);

  tf_progress_report(progress, _("Writing the candidates"), 0);
  if (!writer || !write_content(writer, view, options, progress, error))
    return FALSE;
  if (options->with_evidence && !tf_export_is_table(options->format) &&
      options->format != TF_EXPORT_MATRIX && !write_evidence_beside(view, path, progress, error))
    return FALSE;
  return tf_writer_commit(writer, error);
}

char *
tf_export_to_text(const TfCandidateView *view, TfExportFormat format, const TfProgress *progress,
                  GError **error)
{
  g_return_val_if_fail(containers[format].writer == TF_WRITER_TSV, NULL);

  g_autoptr(GString) text = g_string_new(NULL);
  TfWriter *writer = tf_writer_new_for_text(text, TF_WRITER_TSV);
  gboolean succeeded =
      write_content(writer, view, &(TfExportOptions){.format = format}, progress, error);

  tf_writer_free(writer);
  return succeeded ? g_string_free(g_steal_pointer(&text), FALSE) : NULL;
}
