#include "config.h"

#include "runs/run-diff.h"

#include "base/text.h"
#include "study/document/study-file.h"

#include <glib/gi18n.h>

#define CHECKSUM_DIGITS 8

/* The column of one run in the table of settings, which has `count` runs in all. */
typedef struct {
  GPtrArray *settings;
  guint run;
  guint count;
} RunColumn;

static void
free_setting(gpointer data)
{
  TfRunSetting *setting = data;

  g_free(setting->title);
  g_ptr_array_unref(setting->values);
  g_free(setting);
}

static gboolean
has_title(gconstpointer setting, gconstpointer title)
{
  return g_str_equal(((const TfRunSetting *)setting)->title, title);
}

/* Sets this run's value of a setting, and adds the setting if it is new. `owner` is the name of a
 * type or a source, or NULL. */
G_GNUC_PRINTF(4, 5)
static void
add_setting(const RunColumn *column, const char *owner, const char *what, const char *format, ...)
{
  /* Translators: a type or a source, and one of its settings, as in "Gene · Rank". */
  g_autofree char *title = owner ? g_strdup_printf(_("%s · %s"), owner, what) : g_strdup(what);
  guint index = column->settings->len;
  va_list arguments;

  if (!g_ptr_array_find_with_equal_func(column->settings, title, has_title, &index)) {
    TfRunSetting *added = g_new0(TfRunSetting, 1);

    added->title = g_steal_pointer(&title);
    added->values = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(added->values, (int)column->count);
    g_ptr_array_add(column->settings, added);
  }

  TfRunSetting *setting = g_ptr_array_index(column->settings, index);
  g_free(setting->values->pdata[column->run]);
  va_start(arguments, format);
  setting->values->pdata[column->run] = g_strdup_vprintf(format, arguments);
  va_end(arguments);
}

static void
add_fit_settings(const RunColumn *column, const TfRunMetadata *metadata)
{
  const TfFitSettings *fit = &metadata->fit;

  add_setting(column, NULL, _("Made by"), "Trifuse %s", metadata->version);
  add_setting(column, NULL, _("Target"), "%s", metadata->sources[metadata->target].name);
  add_setting(column, NULL, _("Method"), "%s", _(tf_method_choices[fit->method].title));
  add_setting(column, NULL, _("Solver"), "%s", _(tf_solver_choices[fit->solver].title));
  add_setting(column, NULL, _("Initialization"), "%s", _(tf_init_choices[fit->init].title));
  add_setting(column, NULL, _("Iterations"), "%u", fit->iterations);
  add_setting(column, NULL, _("Tolerance"), "%g", fit->tolerance);
  add_setting(column, NULL, _("Members"), "%u", fit->members);
  add_setting(column, NULL, _("Random seed"), "%u", fit->seed);
}

static void
append_choices(GString *text, JsonObject *object)
{
  static const char *const elsewhere[] = {"name", "rank", "x",      "y",      "rows", "columns",
                                          "type", "file", "weight", "labels", NULL};
  g_autoptr(GList) keys = json_object_get_members(object);

  for (const GList *key = keys; key; key = key->next) {
    JsonNode *node = json_object_get_member(object, key->data);
    g_autofree char *value = json_to_string(node, FALSE);

    if (g_strv_contains(elsewhere, key->data))
      continue;
    g_string_append_printf(text, "%s%s: ", text->len > 0 ? "\n" : "", (const char *)key->data);
    for (const char *c = value; *c; c++)
      if (!strchr("\"{}[]", *c))
        g_string_append_len(text, c, 1);
  }
}

/* All else that the study file says about a type or a source, in the file's own words, so that no
 * difference goes unseen. */
static void
add_other_choices(const RunColumn *column, JsonObject *study, const char *list, const char *name)
{
  JsonNode *node = json_object_get_member(study, list);
  JsonArray *records = node ? json_node_get_array(node) : NULL;
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; records && i < json_array_get_length(records); i++) {
    JsonObject *record = json_array_get_object_element(records, i);

    if (g_str_equal(json_object_get_string_member(record, "name"), name))
      append_choices(text, record);
  }
  if (text->len > 0)
    add_setting(column, name, _("Other choices"), "%s", text->str);
}

static void
add_run_settings(const RunColumn *column, const TfRun *run)
{
  const TfRunMetadata *metadata = run->metadata;
  g_autoptr(JsonNode) root = tf_study_to_json(run->study, NULL);
  JsonObject *study = json_node_get_object(root);

  add_fit_settings(column, metadata);
  for (const TfRunType *type = metadata->types; type < metadata->types + metadata->n_types;
       type++) {
    add_setting(column, type->name, _("Objects"), "%s", tf_text_count(type->size).text);
    add_setting(column, type->name, _("Rank"), "%u", type->rank);
    add_other_choices(column, study, "types", type->name);
  }
  for (guint s = 0; s < metadata->n_sources; s++) {
    const TfRunSource *source = &metadata->sources[s];
    const char *colon = strchr(source->checksum, ':');
    g_autofree char *digits = g_utf8_make_valid(colon ? colon + 1 : "", -1);

    add_setting(column, source->name, _("File checksum"), "%.*s", CHECKSUM_DIGITS, digits);
    add_setting(column, source->name, _("Weight"), "%.4g", source->weight);
    add_other_choices(column, study, s < metadata->n_relations ? "relations" : "constraints",
                      source->name);
  }
}

GPtrArray *
tf_runs_list_settings(TfRun *const *runs, guint count)
{
  GPtrArray *settings = g_ptr_array_new_with_free_func(free_setting);

  for (guint r = 0; r < count; r++)
    add_run_settings(&(RunColumn){settings, r, count}, runs[r]);
  for (guint s = 0; s < settings->len; s++) {
    TfRunSetting *setting = g_ptr_array_index(settings, s);

    for (guint r = 1; r < count; r++)
      setting->differs |= g_strcmp0(setting->values->pdata[0], setting->values->pdata[r]) != 0;
  }
  return settings;
}

TfIds *
tf_runs_list_top(const TfCandidates *candidates, guint count)
{
  TfIds *top = tf_ids_new();

  for (gsize i = 0; i < candidates->count && tf_ids_count(top) < count; i++) {
    const TfCandidate *item = &candidates->items[i];

    if (!tf_candidate_is_new(item))
      continue;
    g_autofree char *pair =
        g_strconcat(tf_ids_get(candidates->row_type.ids, item->row), "\n",
                    tf_ids_get(candidates->column_type.ids, item->column), NULL);
    tf_ids_add(top, pair);
  }
  return top;
}

double
tf_runs_measure_agreement(const TfIds *a, const TfIds *b, guint depth)
{
  guint shared = 0;

  if (depth == 0 || depth > MIN(tf_ids_count(a), tf_ids_count(b)))
    return NAN;
  for (guint i = 0; i < depth; i++)
    shared += tf_ids_find(b, tf_ids_get(a, i)) < depth;
  return (double)shared / depth;
}

TfStudy *
tf_run_recall_study(const TfRun *run, const TfStudy *present)
{
  TfStudy *study = tf_study_copy(run->study);
  g_autoptr(TfStudy) present_copy = tf_study_copy(present);
  GPtrArray *earlier = study->shortlist;

  study->shortlist = present_copy->shortlist;
  present_copy->shortlist = earlier;
  for (guint t = 0; t < study->types->len; t++) {
    TfStudyType *type = g_ptr_array_index(study->types, t);
    const TfStudyType *placed = tf_study_find_type(present, type->name);

    if (placed) {
      type->x = placed->x;
      type->y = placed->y;
    }
  }
  return study;
}
