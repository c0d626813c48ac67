#include "config.h"

#include "study/document/study.h"

#include "base/error.h"
#include "study/document/fields.h"
#include "study/document/study-file.h"

#include <glib/gi18n.h>

/* Types and sources both begin with their name. */
G_STATIC_ASSERT(offsetof(TfStudyType, name) == 0 && offsetof(TfStudySource, name) == 0);

static void
free_type(gpointer type)
{
  tf_record_free(&tf_type_record, type);
}

static void
free_source(gpointer source)
{
  tf_record_free(&tf_relation_record, source);
}

static void
free_star(gpointer star)
{
  tf_record_free(&tf_star_record, star);
}

static GPtrArray *
copy_records(const GPtrArray *records, const TfRecordKind *kind, GDestroyNotify free_record)
{
  GPtrArray *copy = g_ptr_array_new_with_free_func(free_record);

  for (guint i = 0; records && i < records->len; i++)
    g_ptr_array_add(copy, tf_record_copy(kind, g_ptr_array_index(records, i)));
  return copy;
}

TfStudy *
tf_study_new(void)
{
  return tf_study_copy(tf_study_record.blank);
}

TfStudy *
tf_study_copy(const TfStudy *study)
{
  TfStudy *copy = g_atomic_rc_box_new(TfStudy);

  *copy = *study;
  tf_record_own(&tf_study_record, copy);
  copy->types = copy_records(study->types, &tf_type_record, free_type);
  copy->sources = copy_records(study->sources, &tf_relation_record, free_source);
  copy->shortlist = copy_records(study->shortlist, &tf_star_record, free_star);
  return copy;
}

TfStudy *
tf_study_ref(TfStudy *study)
{
  return g_atomic_rc_box_acquire(study);
}

static void
clear(gpointer data)
{
  TfStudy *study = data;

  tf_record_clear(&tf_study_record, study);
  g_ptr_array_unref(study->types);
  g_ptr_array_unref(study->sources);
  g_ptr_array_unref(study->shortlist);
}

void
tf_study_unref(TfStudy *study)
{
  g_atomic_rc_box_release_full(study, clear);
}

static gpointer
find_named(const GPtrArray *records, const char *name)
{
  for (guint i = 0; i < records->len; i++)
    if (g_strcmp0(*(char **)g_ptr_array_index(records, i), name) == 0)
      return g_ptr_array_index(records, i);
  return NULL;
}

TfStudyType *
tf_study_find_type(const TfStudy *study, const char *name)
{
  return find_named(study->types, name);
}

TfStudySource *
tf_study_find_source(const TfStudy *study, const char *name)
{
  return find_named(study->sources, name);
}

TfReadOptions
tf_study_source_get_read_options(const TfStudySource *source)
{
  TfReadOptions options = source->read;

  options.row_ids = source->row_ids;
  options.column_ids = source->column_ids;
  options.network = tf_study_source_is_loop(source);
  options.keeps_excluded = options.network && !source->is_constraint;
  options.directed = options.keeps_excluded && source->directed;
  /* A source without a saved reading may be of an earlier release, which read such a file. */
  options.never_asks_species = !options.layout;
  return options;
}

static gboolean
is_star_of(const TfStar *star, const char *first, const char *second)
{
  return g_str_equal(star->row, first) && g_str_equal(star->column, second);
}

TfStar *
tf_study_find_star_of(const TfStudy *study, const char *relation, const char *row,
                      const char *column)
{
  const TfStudySource *source = tf_study_find_source(study, relation);
  gboolean is_symmetric = source && tf_study_source_is_symmetric(source);

  for (guint i = 0; i < study->shortlist->len; i++) {
    TfStar *star = g_ptr_array_index(study->shortlist, i);

    if ((is_star_of(star, row, column) || (is_symmetric && is_star_of(star, column, row))) &&
        g_strcmp0(star->relation, relation) == 0)
      return star;
  }
  return NULL;
}

TfStar *
tf_study_find_star(const TfStudy *study, const char *row, const char *column)
{
  return tf_study_find_star_of(study, study->target, row, column);
}

static char *
make_free_name(const GPtrArray *records, const char *wanted)
{
  char *name = g_strdup(wanted);

  for (guint number = 2; find_named(records, name); number++) {
    g_free(name);
    name = g_strdup_printf("%s %u", wanted, number);
  }
  return name;
}

TfStudyType *
tf_study_add_type(TfStudy *study, const char *name)
{
  TfStudyType *type = tf_record_copy(&tf_type_record, NULL);

  type->name = make_free_name(study->types, name);
  g_ptr_array_add(study->types, type);
  return type;
}

TfStudySource *
tf_study_add_source(TfStudy *study, const char *name, const char *rows, const char *columns)
{
  gboolean is_constraint = g_str_equal(rows, columns);
  TfStudySource *source =
      tf_record_copy(is_constraint ? &tf_constraint_record : &tf_relation_record, NULL);

  source->name = make_free_name(study->sources, name);
  source->rows = g_strdup(rows);
  source->columns = g_strdup(columns);
  g_ptr_array_add(study->sources, source);
  if (!study->target && !is_constraint)
    study->target = g_strdup(source->name);
  return source;
}

/* Gives `record` the trimmed `name`, and returns its former one. */
static char *
exchange_name(const GPtrArray *records, gpointer record, const char *name, GError **error)
{
  g_autofree char *trimmed = g_strstrip(g_strdup(name));
  gpointer holder = find_named(records, trimmed);
  char *former = *(char **)record;

  if (!*trimmed) {
    tf_fail(error, TF_ERROR_STUDY, _("A name cannot be empty."));
    return NULL;
  }
  if (holder && holder != record) {
    tf_fail(error, TF_ERROR_STUDY, _("The name “%s” is already taken."), trimmed);
    return NULL;
  }
  *(char **)record = g_steal_pointer(&trimmed);
  return former;
}

static void
follow_rename(char **reference, const char *former, const char *name)
{
  if (g_strcmp0(*reference, former) != 0)
    return;
  g_free(*reference);
  *reference = g_strdup(name);
}

gboolean
tf_study_rename_type(TfStudy *study, TfStudyType *type, const char *name, GError **error)
{
  g_autofree char *former = exchange_name(study->types, type, name, error);

  if (!former)
    return FALSE;
  for (guint s = 0; s < study->sources->len; s++) {
    TfStudySource *source = g_ptr_array_index(study->sources, s);

    follow_rename(&source->rows, former, type->name);
    follow_rename(&source->columns, former, type->name);
  }
  return TRUE;
}

gboolean
tf_study_rename_source(TfStudy *study, TfStudySource *source, const char *name, GError **error)
{
  g_autofree char *former = exchange_name(study->sources, source, name, error);

  if (!former)
    return FALSE;
  follow_rename(&study->target, former, source->name);
  for (guint i = 0; i < study->shortlist->len; i++)
    follow_rename(&((TfStar *)g_ptr_array_index(study->shortlist, i))->relation, former,
                  source->name);
  return TRUE;
}

void
tf_study_remove_type(TfStudy *study, TfStudyType *type)
{
  for (guint s = study->sources->len; s-- > 0;) {
    TfStudySource *source = g_ptr_array_index(study->sources, s);

    if (g_str_equal(source->rows, type->name) || g_str_equal(source->columns, type->name))
      tf_study_remove_source(study, source);
  }
  g_ptr_array_remove(study->types, type);
}

/* The source's stars stay, since they hold the user's notes. They apply again once a relation has
 * the same name. */
void
tf_study_remove_source(TfStudy *study, TfStudySource *source)
{
  follow_rename(&study->target, source->name, NULL);
  g_ptr_array_remove(study->sources, source);
}

void
tf_study_set_target(TfStudy *study, TfStudySource *source)
{
  g_free(study->target);
  study->target = g_strdup(source->name);
  source->is_constraint = FALSE;
}

void
tf_mapping_columns_clear(TfMappingColumns *columns)
{
  g_clear_pointer(&columns->from, g_free);
  g_clear_pointer(&columns->to, g_free);
}

void
tf_study_make_constraint(TfStudy *study, TfStudySource *source)
{
  g_return_if_fail(tf_study_source_is_loop(source));
  follow_rename(&study->target, source->name, NULL);
  source->is_constraint = TRUE;
  g_clear_pointer(&source->column_mapping, g_free);
  tf_mapping_columns_clear(&source->column_mapping_columns);
  g_clear_pointer(&source->later_release, g_free);
}

void
tf_study_set_later_release(TfStudy *study, const char *path)
{
  TfStudySource *target = tf_study_find_source(study, study->target);

  if (!target)
    return;

  char *absolute = path ? g_canonicalize_filename(path, NULL) : NULL;
  g_free(target->later_release);
  target->later_release = absolute;
}

const char *
tf_study_get_later_release(const TfStudy *study)
{
  const TfStudySource *target = tf_study_find_source(study, study->target);

  return target ? target->later_release : NULL;
}

void
tf_study_type_clear_filters(TfStudyType *type)
{
  type->keep = TF_KEEP_ALL;
  type->min_links = type->max_links = 0;
  g_clear_pointer(&type->keep_list, g_free);
}

void
tf_study_swap_source(TfStudy *study, TfStudySource *source)
{
  TfStudySource before = *source;

  if (!tf_study_source_has_direction(source))
    return;
  if (!tf_study_source_is_loop(source)) {
    source->rows = before.columns;
    source->columns = before.rows;
    source->row_mapping = before.column_mapping;
    source->column_mapping = before.row_mapping;
    source->row_mapping_columns = before.column_mapping_columns;
    source->column_mapping_columns = before.row_mapping_columns;
  }
  source->read.transposed = source->file && !before.read.transposed;
  for (guint i = 0; i < study->shortlist->len; i++) {
    TfStar *star = g_ptr_array_index(study->shortlist, i);
    char *row = star->row;

    if (g_strcmp0(star->relation, source->name) == 0) {
      star->row = star->column;
      star->column = row;
    }
  }
}

TfStar *
tf_study_add_star_of(TfStudy *study, const char *relation, const char *row, const char *column)
{
  TfStar *star = tf_study_find_star_of(study, relation, row, column);

  if (star)
    return star;
  star = tf_record_copy(&tf_star_record, NULL);
  star->relation = g_strdup(relation);
  star->row = g_strdup(row);
  star->column = g_strdup(column);
  g_ptr_array_add(study->shortlist, star);
  return star;
}

TfStar *
tf_study_add_star(TfStudy *study, const char *row, const char *column)
{
  return tf_study_add_star_of(study, study->target, row, column);
}

void
tf_study_remove_star(TfStudy *study, TfStar *star)
{
  g_ptr_array_remove(study->shortlist, star);
}

char *
tf_study_fingerprint_loading(const TfStudy *study)
{
  g_autoptr(TfStudy) bare = tf_study_copy(study);

  g_ptr_array_set_size(bare->shortlist, 0);
  for (guint t = 0; t < bare->types->len; t++) {
    TfStudyType *type = g_ptr_array_index(bare->types, t);

    type->x = type->y = TF_AUTOMATIC;
  }

  g_autoptr(JsonNode) root = tf_study_to_json(bare, NULL);
  g_autofree char *text = json_to_string(root, FALSE);
  return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

char *
tf_study_fingerprint(const TfStudy *study)
{
  g_autoptr(TfStudy) bare = tf_study_copy(study);

  for (guint s = 0; s < bare->sources->len; s++)
    g_clear_pointer(&((TfStudySource *)bare->sources->pdata[s])->later_release, g_free);
  return tf_study_fingerprint_loading(bare);
}
