#include "predict/export/export-table.h"

#include "base/json.h"
#include "predict/evidence.h"
#include "predict/export/settings-json.h"
#include "predict/name-search.h"
#include "predict/related-pairs.h"

#define RATE_DIGITS 3
#define LINES_PER_CHECK 2048

typedef struct {
  TfWriter *writer;
  const TfCandidateView *view;
  gboolean as_edges;
  gboolean with_stars;
  gboolean with_evidence;
  /* Between two types, a table has all columns of associations, whatever the question, since
   * scripts may count on them. Within one type, those that could only be empty are left out. */
  gboolean has_two_types;
  gboolean has_hit_rates;
  gboolean has_new_columns;
} Table;

static void
write_cells(TfWriter *writer, const char *const *cells)
{
  for (; *cells; cells++)
    tf_writer_text(writer, *cells);
}

static void
write_end_header(TfWriter *writer, const TfCandidates *candidates, guint side)
{
  gboolean has_one_type = tf_candidates_have_one_type(candidates);
  const char *before = !has_one_type || candidates->is_symmetric ? ""
                       : side == TF_ROWS                         ? "Source "
                                                                 : "Target ";
  const char *after = !candidates->is_symmetric ? "" : side == TF_ROWS ? " A" : " B";
  const char *type = tf_candidates_get_type(candidates, side)->name;
  g_autofree char *id = g_strconcat(before, type, after, " ID", NULL);
  g_autofree char *name = g_strconcat(before, type, after, " name", NULL);

  write_cells(writer, (const char *[]){id, name, NULL});
}

static void
write_header(const Table *table)
{
  TfWriter *writer = table->writer;
  const TfCandidates *candidates = table->view->candidates;

  if (table->as_edges) {
    write_cells(writer, (const char *[]){"source", "interaction", "target", "source_name",
                                         "target_name", NULL});
  } else {
    write_end_header(writer, candidates, TF_ROWS);
    write_end_header(writer, candidates, TF_COLUMNS);
  }
  if (tf_candidates_are_measurements(candidates))
    write_cells(writer, (const char *[]){"predicted", "margin", "measured", NULL});
  if (table->has_hit_rates)
    write_cells(writer, (const char *[]){"score", "expected_hit_rate", NULL});
  if (table->has_two_types)
    write_cells(writer, (const char *[]){"votes", "members", "percentile", NULL});
  write_cells(writer, (const char *[]){"known", "annotated", NULL});
  if (table->with_stars)
    write_cells(writer, (const char *[]){"starred", "note", NULL});
  if (table->with_evidence)
    write_cells(writer, (const char *[]){"source_shares", "similar_known", "evidence", NULL});
  if (table->has_hit_rates)
    tf_writer_text(writer, "hit_rate_measured_on");
  if (table->has_two_types)
    write_cells(writer, (const char *[]){"implied", "implied_by", NULL});
  write_cells(writer, (const char *[]){"filtered_out", "negated", "little_studied", NULL});
  if (table->has_two_types)
    write_cells(writer, (const char *[]){"more_specific", "broader", NULL});
  if (table->has_two_types && table->with_evidence)
    tf_writer_text(writer, "modules");
  if (table->has_new_columns)
    tf_writer_text(writer, "new_column");
  if (tf_results_have_ranks(table->view->results))
    tf_writer_text(writer, "rank");
  tf_writer_end_row(writer);
}

static void
write_names(const Table *table, const TfCandidate *item)
{
  const TfProblemType *rows = &table->view->candidates->row_type;
  const TfProblemType *columns = &table->view->candidates->column_type;

  tf_writer_text(table->writer, tf_ids_get(rows->ids, item->row));
  if (table->as_edges)
    tf_writer_text(table->writer, item->is_known     ? "known"
                                  : item->is_implied ? "implied"
                                                     : "predicted");
  else
    tf_writer_text(table->writer, tf_names_get_label(rows, item->row));
  tf_writer_text(table->writer, tf_ids_get(columns->ids, item->column));
  if (table->as_edges)
    tf_writer_text(table->writer, tf_names_get_label(rows, item->row));
  tf_writer_text(table->writer, tf_names_get_label(columns, item->column));
}

static void
write_flag(TfWriter *writer, gboolean flag)
{
  tf_writer_text(writer, flag ? "yes" : "no");
}

static void
write_flag_if(TfWriter *writer, gboolean is_recorded, gboolean flag)
{
  if (is_recorded)
    write_flag(writer, flag);
  else
    tf_writer_text(writer, NULL);
}

static void
write_evidence(const Table *table, const TfEvidence *evidence)
{
  g_autofree char *shares = tf_evidence_format_shares(evidence);
  g_autofree char *neighbours = tf_evidence_format_neighbours(evidence);
  g_autofree char *facts = tf_evidence_format_facts(evidence);

  write_cells(table->writer, (const char *[]){shares, neighbours, facts, NULL});
}

/* Takes over `pairs`. */
static void
write_related(TfWriter *writer, GArray *pairs)
{
  g_autofree char *text = pairs->len > 0 ? tf_related_pairs_format(pairs, TRUE) : NULL;

  tf_writer_text(writer, text);
  g_array_unref(pairs);
}

/* A cell stays empty where the run did not record the answer. */
static void
write_context(const Table *table, const TfCandidate *item)
{
  TfWriter *writer = table->writer;
  const TfTargetContext *context = table->view->candidates->context;

  if (table->has_two_types) {
    write_flag_if(writer, context != NULL, item->is_implied);
    write_related(writer, tf_related_pairs_find_implying(table->view, item));
  }
  write_flag_if(writer, context != NULL, item->is_filtered_out);
  write_flag_if(writer, context != NULL, item->is_negated);
  write_flag_if(writer, context && context->is_little_studied, item->is_little_studied);
  if (table->has_two_types) {
    write_related(writer, tf_related_pairs_find_specific(table->view, item));
    write_related(writer, tf_related_pairs_find_broader(table->view, item));
  }
}

static void
write_numbers(const Table *table, const TfCandidate *item)
{
  TfWriter *writer = table->writer;
  const TfCandidateView *view = table->view;
  guint n_members = view->candidates->n_members;

  if (tf_candidates_are_measurements(view->candidates)) {
    tf_writer_number(writer, item->score, TF_SCORE_DIGITS);
    tf_writer_number(writer, tf_results_get_margin(view->results, item), RATE_DIGITS);
    tf_writer_number(
        writer, tf_target_context_get_measured(view->candidates->context, item->row, item->column),
        DBL_DIG);
  }
  if (table->has_hit_rates) {
    tf_writer_number(writer, item->score, TF_SCORE_DIGITS);
    tf_writer_number(writer, tf_results_get_hit_rate(view->results, item), RATE_DIGITS);
  }
  if (table->has_two_types) {
    tf_writer_number(
        writer, isnan(item->score) || n_members == 0 ? NAN : (double)item->votes[view->filter.rule],
        RATE_DIGITS);
    tf_writer_number(writer, n_members > 0 ? (double)n_members : NAN, RATE_DIGITS);
    tf_writer_number(writer, item->percentile, RATE_DIGITS);
  }
}

static void
write_line(const Table *table, const TfCandidate *item)
{
  TfWriter *writer = table->writer;
  const TfCandidateView *view = table->view;
  TfCandidate shown = tf_candidate_view_orient(view, item);
  guint rank = tf_results_get_rank(view->results, item);
  g_autoptr(TfEvidence) evidence =
      table->with_evidence ? tf_evidence_new(view->results, shown.row, shown.column) : NULL;
  g_autofree char *modules = evidence ? tf_evidence_format_modules(evidence) : NULL;

  write_names(table, &shown);
  write_numbers(table, item);
  write_flag(writer, item->is_known);
  write_flag(writer, item->is_annotated);
  if (table->with_stars) {
    const TfStar *star = tf_candidate_view_get_star(view, item);

    write_flag(writer, star != NULL);
    tf_writer_text(writer, star ? star->note : NULL);
  }
  if (evidence)
    write_evidence(table, evidence);
  if (table->has_hit_rates)
    tf_writer_text(writer,
                   isnan(tf_results_get_hit_rate(view->results, item))
                       ? NULL
                       : tf_hit_curve_get_basis_key(tf_results_get_curve(view->results, item)));
  write_context(table, item);
  if (evidence && table->has_two_types)
    tf_writer_text(writer, modules);
  if (table->has_new_columns)
    write_flag(writer, item->is_column_new);
  if (tf_results_have_ranks(view->results))
    tf_writer_number(writer, rank > 0 ? (double)rank : NAN, DBL_DIG);
  tf_writer_end_row(writer);
}

gboolean
tf_export_table(TfWriter *writer, const TfCandidateView *view, gboolean as_edges,
                gboolean with_evidence, const TfProgress *progress, GError **error)
{
  gboolean has_two_types = !tf_candidates_have_one_type(view->candidates);
  Table table = {
      .writer = writer,
      .view = view,
      .as_edges = as_edges,
      .with_stars = view->study->shortlist->len > 0,
      .with_evidence = with_evidence,
      .has_two_types = has_two_types,
      .has_hit_rates = has_two_types || !tf_candidates_are_measurements(view->candidates),
      .has_new_columns = tf_candidates_have_new_objects(view->results->candidates, TF_COLUMNS),
  };
  TfProgress quiet = tf_progress_quiet(progress);

  if (with_evidence && !tf_results_find_modules(view->results, &quiet, error))
    return FALSE;
  write_header(&table);
  for (gsize i = 0; i < view->count; i++) {
    if (with_evidence || i % LINES_PER_CHECK == 0) {
      tf_progress_report(progress, NULL, (double)i / (double)view->count);
      if (!tf_progress_check(progress, error))
        return FALSE;
    }
    write_line(&table, tf_candidate_view_get(view, i));
  }
  return TRUE;
}

static void
write_setting(TfWriter *writer, const char *part, const char *key, JsonNode *value)
{
  g_autofree char *json = json_to_string(value, FALSE);
  GType type = json_node_get_value_type(value);

  tf_writer_text(writer, part);
  tf_writer_text(writer, key);
  if (type == G_TYPE_INT64 || type == G_TYPE_DOUBLE)
    tf_writer_number(writer, json_node_get_double(value), DBL_DIG);
  else
    tf_writer_text(writer, type == G_TYPE_STRING ? json_node_get_string(value) : json);
  tf_writer_end_row(writer);
}

/* An object's lines go under its "name", if it has one. */
static void
write_node(TfWriter *writer, const char *part, const char *key, JsonNode *node)
{
  if (JSON_NODE_HOLDS_ARRAY(node)) {
    JsonArray *array = json_node_get_array(node);

    for (guint i = 0; i < json_array_get_length(array); i++)
      write_node(writer, part, key, json_array_get_element(array, i));
  } else if (JSON_NODE_HOLDS_OBJECT(node)) {
    JsonObject *object = json_node_get_object(node);
    const char *name = json_object_get_string_member_with_default(object, "name", NULL);
    g_autofree char *inner = g_strjoin(": ", key, name, NULL);
    g_autoptr(GList) members = json_object_get_members(object);

    for (GList *member = members; member; member = member->next)
      if (!g_str_equal(member->data, "name"))
        write_node(writer, inner, member->data, json_object_get_member(object, member->data));
  } else {
    write_setting(writer, part, key, node);
  }
}

static void
add_filter(JsonBuilder *builder, const TfCandidateView *view)
{
  const TfCandidateFilter *filter = &view->filter;

  tf_json_begin_object(builder, "filter");
  tf_json_add_text(builder, "pairs", tf_show_choices[filter->show].key);
  tf_json_add_text(builder, "rule", tf_rule_choices[filter->rule].key);
  tf_json_add_text(builder, "search", filter->search && *filter->search ? filter->search : NULL);
  tf_json_add_text(builder, "only_unannotated", filter->only_unannotated ? "yes" : NULL);
  tf_json_add_text(builder, "only_new_columns", filter->only_new_columns ? "yes" : NULL);
  tf_json_add_text(builder, "only_starred", filter->only_starred ? "yes" : NULL);
  tf_json_add_text(builder, "only_little_studied", filter->only_little_studied ? "yes" : NULL);
  tf_json_add_text(builder, "filtered_out", tf_flagged_choices[filter->filtered_out].key);
  tf_json_add_text(builder, "negated", tf_flagged_choices[filter->negated].key);
  tf_json_add_text(builder, "collapse", filter->collapse && view->collapse ? "yes" : NULL);
  tf_json_add_count(builder, "min_votes", filter->min_votes);
  tf_json_add_number(builder, "min_percentile", filter->min_percentile);
  json_builder_end_object(builder);
}

void
tf_export_settings(TfWriter *writer, const TfCandidateView *view)
{
  g_autoptr(JsonBuilder) builder = json_builder_new();

  json_builder_begin_object(builder);
  tf_settings_json_add(builder, view->results);
  add_filter(builder, view);
  json_builder_end_object(builder);

  g_autoptr(JsonNode) root = json_builder_get_root(builder);
  write_cells(writer, (const char *[]){"part", "setting", "value", NULL});
  tf_writer_end_row(writer);
  write_node(writer, NULL, "Trifuse", root);
}
