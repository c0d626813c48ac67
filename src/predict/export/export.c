#include "config.h"

#include "predict/export/export.h"

#include "base/argsort.h"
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
    [TF_EXPORT_EDGES] = {"tsv", TF_WRITER_TSV},
};

const char *
tf_export_get_suffix(TfExportFormat format)
{
  return containers[format].suffix;
}

gboolean
tf_export_is_table(TfExportFormat format)
{
  return format != TF_EXPORT_LIST && format != TF_EXPORT_GMT && format != TF_EXPORT_RNK;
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

static void
write_list(TfWriter *writer, const TfCandidateView *view, gboolean by_label)
{
  g_autoptr(GHashTable) written = g_hash_table_new(g_str_hash, g_str_equal);

  for (gsize i = 0; i < view->count; i++)
    if (write_row_once(writer, view, tf_candidate_view_get(view, i)->row, by_label, written))
      tf_writer_end_row(writer);
}

/* Returns the indices of the view's items by falling score, whatever the view is sorted by. */
static guint *
order_by_score(const TfCandidateView *view)
{
  guint *order = g_memdup2(view->order, MAX(view->count, 1) * sizeof *order);
  g_autofree guint32 *keys = g_memdup2(view->order, view->count * sizeof *keys);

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

    if (isnan(item->score) || !write_row_once(writer, view, item->row, by_label, written))
      continue;
    tf_writer_number(writer, item->score, TF_SCORE_DIGITS);
    tf_writer_end_row(writer);
  }
}

/* Writes a line per column: its ID, its label as the description, and its rows, the best first. */
static void
write_sets(TfWriter *writer, const TfCandidateView *view, gboolean by_label)
{
  const TfCandidate *items = view->candidates->items;
  const TfProblemType *columns = &view->candidates->column_type;
  g_autofree guint *order = order_by_score(view);
  g_autofree guint32 *keys = g_new(guint32, view->count);

  for (gsize i = 0; i < view->count; i++)
    keys[i] = items[order[i]].column;
  tf_argsort(order, keys, view->count);
  for (gsize i = 0; i < view->count;) {
    g_autoptr(GHashTable) written = g_hash_table_new(g_str_hash, g_str_equal);
    guint column = items[order[i]].column;

    tf_writer_text(writer, tf_ids_get(columns->ids, column));
    tf_writer_text(writer, tf_problem_type_get_label(columns, column));
    for (; i < view->count && items[order[i]].column == column; i++)
      write_row_once(writer, view, items[order[i]].row, by_label, written);
    tf_writer_end_row(writer);
  }
}

static gboolean
write_content(TfWriter *writer, const TfCandidateView *view, const TfExportOptions *options,
              const TfProgress *progress, GError **error)
{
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
      !write_evidence_beside(view, path, progress, error))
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
