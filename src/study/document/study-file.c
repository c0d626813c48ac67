#include "config.h"

#include "study/document/study-file.h"

#include "base/atomic-file.h"
#include "base/error.h"
#include "study/document/json-text.h"
#include "study/document/record-json-private.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define FORMAT_VERSION 1
#define LARGEST_STUDY (64 << 20) /* bytes; anything larger is a data file opened by mistake */

static void
write_list(JsonObject *root, const char *key, const GPtrArray *records, const TfRecordKind *kind,
           const char *folder)
{
  g_autoptr(JsonArray) list = json_array_new();

  for (guint i = 0; i < records->len; i++) {
    gconstpointer record = g_ptr_array_index(records, i);

    if (kind->skipped &&
        !((const TfStudySource *)record)->is_constraint != (kind == &tf_relation_record))
      continue;

    JsonObject *object = json_object_new();
    tf_record_write(kind, record, folder, object);
    json_array_add_object_element(list, object);
  }
  if (json_array_get_length(list) > 0)
    json_object_set_array_member(root, key, g_steal_pointer(&list));
}

JsonNode *
tf_study_to_json(const TfStudy *study, const char *folder)
{
  g_autoptr(JsonObject) root = json_object_new();

  json_object_set_int_member(root, "trifuse", FORMAT_VERSION);
  write_list(root, "types", study->types, &tf_type_record, folder);
  write_list(root, "relations", study->sources, &tf_relation_record, folder);
  write_list(root, "constraints", study->sources, &tf_constraint_record, folder);
  tf_record_write(&tf_study_record, study, folder, root);
  write_list(root, "shortlist", study->shortlist, &tf_star_record, folder);
  return json_node_init_object(json_node_alloc(), root);
}

/* Completes a record that was just read, and checks it against those before it. */
typedef gboolean (*ValidateFunc)(const TfStudy *study, gpointer record, const char *place,
                                 GError **error);

static gboolean
validate_type(const TfStudy *study, gpointer record, const char *place, GError **error)
{
  const TfStudyType *type = record;

  if (tf_study_find_type(study, type->name) != type)
    return tf_record_fail(error, place, "name", _("The name “%s” is already taken."), type->name);
  return TRUE;
}

static gboolean
check_type(const TfStudy *study, const char *name, const char *place, const char *key,
           GError **error)
{
  return tf_study_find_type(study, name) ||
         tf_record_fail(error, place, key, _("There is no type named “%s”."), name);
}

static gboolean
validate_source(const TfStudy *study, gpointer record, const char *place, GError **error)
{
  TfStudySource *source = record;

  if (tf_study_find_source(study, source->name) != source)
    return tf_record_fail(error, place, "name", _("The name “%s” is already taken."), source->name);
  if (source->is_constraint) {
    source->columns = g_strdup(source->rows);
    return check_type(study, source->rows, place, "type", error);
  }
  if (tf_study_source_is_loop(source) && source->column_mapping &&
      g_strcmp0(source->row_mapping, source->column_mapping) != 0)
    return tf_record_fail(error, place, "column-mapping",
                          _("A relation within one type has one mapping table for both sides. Give "
                            "it as \"row-mapping\"."));
  if (tf_study_source_is_loop(source))
    g_clear_pointer(&source->column_mapping, g_free);
  return check_type(study, source->rows, place, "rows", error) &&
         check_type(study, source->columns, place, "columns", error);
}

static gboolean
complete_star(const TfStudy *study, gpointer record, const char *place, GError **error)
{
  TfStar *star = record;

  if (!star->relation)
    star->relation = g_strdup(study->target);
  return TRUE;
}

typedef struct {
  const char *key;
  const TfRecordKind *kind;
  GPtrArray *records;
  ValidateFunc validate;
} List;

static gboolean
read_list(const TfStudy *study, JsonObject *root, const List *list, const char *folder,
          GError **error)
{
  JsonNode *node = json_object_get_member(root, list->key);

  if (!node || JSON_NODE_HOLDS_NULL(node))
    return TRUE;
  if (!JSON_NODE_HOLDS_ARRAY(node))
    return tf_record_fail(error, "", list->key, _("This must be a list in square brackets."));

  JsonArray *array = json_node_get_array(node);
  for (guint i = 0; i < json_array_get_length(array); i++) {
    g_autofree char *place = g_strdup_printf("%s[%u]", list->key, i);
    JsonNode *element = json_array_get_element(array, i);
    gpointer record = tf_record_copy(list->kind, NULL);

    g_ptr_array_add(list->records, record);
    if (!JSON_NODE_HOLDS_OBJECT(element))
      return tf_record_fail(error, place, "", _("This must be a group of settings in braces."));
    if (!tf_record_read(list->kind, record, json_node_get_object(element), NULL, place, folder,
                        error) ||
        !list->validate(study, record, place, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
check_version(JsonNode *root, GError **error)
{
  JsonNode *node = JSON_NODE_HOLDS_OBJECT(root)
                       ? json_object_get_member(json_node_get_object(root), "trifuse")
                       : NULL;

  if (!node)
    return tf_fail(error, TF_ERROR_STUDY,
                   _("This is not a Trifuse study: it lacks the key \"trifuse\"."));

  double version = JSON_NODE_HOLDS_VALUE(node) ? json_node_get_double(node) : 0;
  if (version > FORMAT_VERSION)
    return tf_fail(error, TF_ERROR_VERSION,
                   _("This study was saved by a newer version of Trifuse. Update Trifuse to open "
                     "it; the file has not been changed."));
  if (version != FORMAT_VERSION)
    return tf_record_fail(error, "", "trifuse", _("This must be the version of the format, %d."),
                          FORMAT_VERSION);
  return TRUE;
}

TfStudy *
tf_study_from_json(JsonNode *root, const char *folder, GError **error)
{
  static const char *const handled[] = {"trifuse",     "types",     "relations",
                                        "constraints", "shortlist", NULL};
  g_autoptr(TfStudy) study = tf_study_new();
  const List lists[] = {
      {"types", &tf_type_record, study->types, validate_type},
      {"relations", &tf_relation_record, study->sources, validate_source},
      {"constraints", &tf_constraint_record, study->sources, validate_source},
      {"shortlist", &tf_star_record, study->shortlist, complete_star},
  };

  if (!check_version(root, error) ||
      !tf_record_read(&tf_study_record, study, json_node_get_object(root), handled, "", folder,
                      error))
    return NULL;
  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
    if (!read_list(study, json_node_get_object(root), &lists[i], folder, error))
      return NULL;

  const TfStudySource *target = tf_study_find_source(study, study->target);
  if (study->target && (!target || target->is_constraint)) {
    tf_record_fail(error, "", "target", _("There is no relation named “%s”."), study->target);
    return NULL;
  }
  return g_steal_pointer(&study);
}

TfStudy *
tf_study_load(const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *text = NULL;
  gsize length = 0;
  GStatBuf status;

  if (g_stat(path, &status) == 0 && (status.st_size > LARGEST_STUDY || !S_ISREG(status.st_mode))) {
    tf_fail(error, TF_ERROR_STUDY, _("“%s” is not a Trifuse study."), name);
    return NULL;
  }
  if (!g_file_get_contents(path, &text, &length, error))
    return NULL;

  g_autoptr(JsonNode) root = tf_json_parse(text, length, error);
  TfStudy *study = root ? tf_study_from_json(root, folder, error) : NULL;
  if (!study)
    g_prefix_error(error, "%s: ", name);
  return study;
}

gboolean
tf_study_save(const TfStudy *study, const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname(path);
  g_autoptr(JsonNode) root = tf_study_to_json(study, folder);
  g_autofree char *text = tf_json_print(root);

  if (!g_utf8_validate(text, -1, NULL))
    return tf_fail(error, TF_ERROR_STUDY,
                   _("The name of an attached file or of its folder is not valid UTF-8. Rename it "
                     "and attach the file again."));
  return tf_atomic_file_save_study(path, text, error);
}

char *
tf_study_title_for_path(const char *path)
{
  char *title = g_filename_display_basename(path);
  if (g_str_has_suffix(title, TF_STUDY_SUFFIX) && !g_str_equal(title, TF_STUDY_SUFFIX))
    title[strlen(title) - strlen(TF_STUDY_SUFFIX)] = '\0';
  return title;
}

char *
tf_study_runs_folder_for_path(const char *path)
{
  return g_strconcat(path, g_str_has_suffix(path, TF_STUDY_SUFFIX) ? "" : TF_STUDY_SUFFIX,
                     TF_RUNS_SUFFIX, NULL);
}
