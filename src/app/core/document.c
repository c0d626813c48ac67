#include "config.h"

#include "app/core/document.h"

#include "base/file-identity.h"
#include "study/document/location.h"
#include "study/document/study-file.h"

#include <glib/gi18n.h>

#define UNDO_LIMIT 500

/* A revision is the study as one undo step left it. */
typedef struct {
  TfStudy *study;
  char *action;
  guint serial;
} Revision;

struct _TfDocument {
  GObject parent_instance;

  GArray *history; /* of Revision, the oldest first */
  guint current;
  guint last_serial;
  guint saved_serial; /* of the revision that is on disk; 0 if none is */
  char *merge_key;    /* of the last edit, while further ones may join it */
  char *id;
  char *title;
  TfStudyPlace place; /* as it was last opened or saved */
  TfInputs *inputs;
};

G_DEFINE_FINAL_TYPE(TfDocument, tf_document, G_TYPE_OBJECT)

enum {
  PROP_PATH = 1,
  PROP_TITLE,
  PROP_MODIFIED,
  N_PROPERTIES
};

static GParamSpec *properties[N_PROPERTIES];
static guint changed_signal;
static guint moved_signal;

static void
revision_clear(gpointer data)
{
  Revision *revision = data;
  tf_study_unref(revision->study);
  g_free(revision->action);
}

static Revision *
revision_at(TfDocument *self, guint index)
{
  return &g_array_index(self->history, Revision, index);
}

static void
append_revision(TfDocument *self, TfStudy *study, const char *action)
{
  Revision revision = {tf_study_ref(study), g_strdup(action), ++self->last_serial};
  g_array_append_val(self->history, revision);
  if (self->history->len > UNDO_LIMIT + 1)
    g_array_remove_index(self->history, 0);
  self->current = self->history->len - 1;
}

static void
replace_study(TfDocument *self, TfStudy *study)
{
  Revision *revision = revision_at(self, self->current);
  tf_study_ref(study);
  tf_study_unref(revision->study);
  revision->study = study;
}

static void
protect_files(TfDocument *self)
{
  g_autoptr(TfInputs) earlier G_GNUC_UNUSED = self->inputs;
  self->inputs = tf_study_protect(tf_document_get_study(self), self->place.path);
}

static void
announce_change(TfDocument *self)
{
  protect_files(self);
  g_signal_emit(self, changed_signal, 0);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_MODIFIED]);
}

static void
tf_document_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  TfDocument *self = TF_DOCUMENT(object);
  if (id == PROP_MODIFIED)
    g_value_set_boolean(value, tf_document_is_modified(self));
  else
    g_value_set_string(value, id == PROP_PATH ? self->place.path : self->title);
}

static void
tf_document_finalize(GObject *object)
{
  TfDocument *self = TF_DOCUMENT(object);
  g_array_unref(self->history);
  g_free(self->merge_key);
  g_free(self->id);
  g_free(self->title);
  tf_study_place_clear(&self->place);
  tf_inputs_free(self->inputs);
  G_OBJECT_CLASS(tf_document_parent_class)->finalize(object);
}

static void
tf_document_class_init(TfDocumentClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->get_property = tf_document_get_property;
  object_class->finalize = tf_document_finalize;

  GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
  properties[PROP_PATH] = g_param_spec_string("path", NULL, NULL, NULL, flags);
  properties[PROP_TITLE] = g_param_spec_string("title", NULL, NULL, NULL, flags);
  properties[PROP_MODIFIED] = g_param_spec_boolean("modified", NULL, NULL, FALSE, flags);
  g_object_class_install_properties(object_class, N_PROPERTIES, properties);
  changed_signal = g_signal_new("changed", TF_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
  moved_signal = g_signal_new("moved", TF_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
}

static void
tf_document_init(TfDocument *self)
{
  self->history = g_array_new(FALSE, FALSE, sizeof(Revision));
  g_array_set_clear_func(self->history, revision_clear);
}

TfDocument *
tf_document_new(TfStudy *study, const char *path)
{
  TfDocument *self = g_object_new(TF_TYPE_DOCUMENT, NULL);
  append_revision(self, study, NULL);
  self->saved_serial = self->last_serial;
  self->id = g_uuid_string_random();
  self->place = tf_study_place_read(path);
  protect_files(self);
  self->title = path ? tf_study_title_for_path(path) : g_strdup(_("New Study"));
  return self;
}

TfDocument *
tf_document_new_recovered(TfStudy *study, const TfStudyPlace *place, const char *id)
{
  TfDocument *self = tf_document_new(study, place->path);
  self->saved_serial = 0;
  g_free(self->id);
  self->id = g_strdup(id);
  tf_study_place_clear(&self->place);
  self->place = tf_study_place_copy(place);
  return self;
}

const char *
tf_document_get_id(TfDocument *self)
{
  return self->id;
}

const TfStudyPlace *
tf_document_get_place(TfDocument *self)
{
  return &self->place;
}

TfStudy *
tf_document_get_study(TfDocument *self)
{
  return revision_at(self, self->current)->study;
}

const char *
tf_document_get_path(TfDocument *self)
{
  return self->place.path;
}

const char *
tf_document_get_title(TfDocument *self)
{
  return self->title;
}

gboolean
tf_document_is_modified(TfDocument *self)
{
  return revision_at(self, self->current)->serial != self->saved_serial;
}

void
tf_document_set_title(TfDocument *self, const char *title)
{
  g_free(self->title);
  self->title = g_strdup(title);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_TITLE]);
}

static void
announce_path(TfDocument *self)
{
  g_autofree char *title = tf_study_title_for_path(self->place.path);
  protect_files(self);
  tf_document_set_title(self, title);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_PATH]);
}

/* The stamp stays, so that a change to the file before its move is still noticed. */
static void
follow_move(TfDocument *self, const char *hint)
{
  char *path = tf_study_place_find_moved(&self->place, hint);
  if (!path)
    return;
  g_autofree char *from = g_path_get_dirname(self->place.path);
  g_autofree char *to = g_path_get_dirname(path);
  for (guint i = 0; i < self->history->len; i++) {
    g_autoptr(TfStudy) earlier = revision_at(self, i)->study;
    revision_at(self, i)->study = tf_study_follow_folder(earlier, from, to);
  }
  g_free(self->place.path);
  self->place.path = path;
  g_strfreev(self->place.identities);
  self->place.identities = tf_file_list_identities(path);
  g_signal_emit(self, moved_signal, 0, from, to);
  announce_path(self);
  announce_change(self);
}

void
tf_document_follow_move(TfDocument *self)
{
  follow_move(self, NULL);
}

/* A study's paths are relative to the file that is really written, so a new one is no link. */
gboolean
tf_document_save(TfDocument *self, const char *path, GError **error)
{
  g_autofree char *wanted = g_strdup(path); /* `path` may be the document's own string */
  gboolean is_own = g_strcmp0(wanted, self->place.path) == 0;
  follow_move(self, wanted);
  is_own |= self->place.path && tf_file_is_same(wanted, self->place.path);
  g_autofree char *destination = is_own ? g_strdup(self->place.path) : tf_file_follow_link(wanted);
  if (!tf_study_save(tf_document_get_study(self), destination, error))
    return FALSE;
  self->saved_serial = revision_at(self, self->current)->serial;
  g_clear_pointer(&self->merge_key, g_free);
  tf_study_place_clear(&self->place);
  self->place = tf_study_place_read(destination);
  if (!is_own)
    announce_path(self);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_MODIFIED]);
  return TRUE;
}

gboolean
tf_document_is_externally_modified(TfDocument *self)
{
  return tf_study_place_is_modified(&self->place);
}

void
tf_document_edit(TfDocument *self, TfStudy *edited, const char *action, const char *merge_key)
{
  g_return_if_fail(action != NULL);
  if (merge_key && g_strcmp0(merge_key, self->merge_key) == 0) {
    replace_study(self, edited);
  } else {
    g_array_set_size(self->history, self->current + 1);
    append_revision(self, edited, action);
    g_free(self->merge_key);
    self->merge_key = g_strdup(merge_key);
  }
  announce_change(self);
}

void
tf_document_amend(TfDocument *self, TfStudy *edited)
{
  replace_study(self, edited);
  protect_files(self);
  g_signal_emit(self, changed_signal, 0);
}

const char *
tf_document_get_undo_action(TfDocument *self)
{
  return self->current > 0 ? revision_at(self, self->current)->action : NULL;
}

const char *
tf_document_get_redo_action(TfDocument *self)
{
  guint next = self->current + 1;
  return next < self->history->len ? revision_at(self, next)->action : NULL;
}

static void
go_to(TfDocument *self, guint index)
{
  self->current = index;
  g_clear_pointer(&self->merge_key, g_free);
  announce_change(self);
}

void
tf_document_undo(TfDocument *self)
{
  g_return_if_fail(tf_document_get_undo_action(self));
  go_to(self, self->current - 1);
}

void
tf_document_redo(TfDocument *self)
{
  g_return_if_fail(tf_document_get_redo_action(self));
  go_to(self, self->current + 1);
}
