#include "config.h"

#include "app/core/autosave.h"

#include "app/core/job.h"
#include "base/atomic-file.h"
#include "base/error.h"
#include "platform/files.h"
#include "study/document/study-file.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define DELAY_MS 1500
#define AUTOSAVE_SUFFIX ".draft"
#define GROUP "Draft"

/* A slot is an autosave's place on disk. A lock file beside it, which the system releases when a
 * program dies, tells an autosave in use from a lost one. */
typedef struct {
  char *path;
  char *lock_path;
  int lock;
} Slot;

/* This is the input of a write job. If `text` is NULL, the job removes the file. */
typedef struct {
  Slot *slot;
  char *text;
} Write;

struct _TfAutosave {
  GObject parent_instance;

  TfDocument *document;
  Slot *slot;
  GDateTime *time;
  TfJob *last_write;
  guint delay;
  gboolean is_on_disk;
  gboolean has_failed;
};

G_DEFINE_FINAL_TYPE(TfAutosave, tf_autosave, G_TYPE_OBJECT)

static guint notice_signal;

static char *
get_folder(void)
{
  return g_build_filename(g_get_user_data_dir(), GETTEXT_PACKAGE, "drafts", NULL);
}

static Slot *
slot_new(const char *name)
{
  g_autofree char *folder = get_folder();
  Slot *slot = g_rc_box_new(Slot);
  slot->path = g_build_filename(folder, name, NULL);
  slot->lock_path = g_strconcat(slot->path, ".lock", NULL);
  slot->lock = -1;
  return slot;
}

static void
slot_unlock(Slot *slot)
{
  if (slot->lock >= 0)
    g_close(slot->lock, NULL);
  slot->lock = -1;
}

static void
slot_clear(gpointer data)
{
  Slot *slot = data;
  slot_unlock(slot);
  g_free(slot->path);
  g_free(slot->lock_path);
}

static void
write_free(gpointer data)
{
  Write *write = data;
  g_rc_box_release_full(write->slot, slot_clear);
  g_free(write->text);
  g_free(write);
}

static gpointer
write_autosave(TfJob *job, gpointer input, const TfProgress *progress, GError **error)
{
  Write *write = input;
  Slot *slot = write->slot;
  if (write->text) {
    g_autofree char *folder = g_path_get_dirname(slot->path);
    g_mkdir_with_parents(folder, 0700);
    tf_platform_lock_file(slot->lock_path, &slot->lock);
    tf_atomic_file_save(slot->path, write->text, strlen(write->text), error);
  } else {
    g_unlink(slot->path);
    g_unlink(slot->lock_path);
    slot_unlock(slot);
  }
  return NULL;
}

static void
on_written(gpointer owner, gpointer result, const GError *error)
{
  TfAutosave *self = owner;
  if (error && !self->has_failed) {
    g_autofree char *notice =
        g_strdup_printf(_("Save soon, since no recovery draft can be kept: %s"), error->message);
    g_signal_emit(self, notice_signal, 0, notice);
  }
  self->has_failed = error != NULL;
}

static char *
serialize(TfDocument *document)
{
  g_autoptr(GKeyFile) file = g_key_file_new();
  g_autoptr(JsonNode) study = tf_study_to_json(tf_document_get_study(document), NULL);
  g_autofree char *json = json_to_string(study, FALSE);
  const TfStudyPlace *place = tf_document_get_place(document);
  g_autofree char *uri = place->path ? g_filename_to_uri(place->path, NULL, NULL) : NULL;
  g_key_file_set_string(file, GROUP, "title", tf_document_get_title(document));
  g_key_file_set_int64(file, GROUP, "time", g_get_real_time() / G_USEC_PER_SEC);
  if (uri)
    g_key_file_set_string(file, GROUP, "file", uri);
  if (place->stamp)
    g_key_file_set_string(file, GROUP, "stamp", place->stamp);
  if (place->identities)
    g_key_file_set_string_list(file, GROUP, "identities", (const char *const *)place->identities,
                               g_strv_length(place->identities));
  g_key_file_set_string(file, GROUP, "study", json);
  return g_key_file_to_data(file, NULL, NULL);
}

static void
enqueue(TfAutosave *self, char *text, gpointer owner)
{
  static const TfJobKind kind = {write_autosave, write_free, NULL, on_written};
  Write write = {g_rc_box_acquire(self->slot), text};
  self->is_on_disk = text != NULL;
  tf_job_enqueue(&self->last_write, &kind, g_memdup2(&write, sizeof write), owner);
}

static void
on_delay_over(gpointer data)
{
  TfAutosave *self = data;
  self->delay = 0;
  enqueue(self, serialize(self->document), self);
}

/* A further change does not put the write off, or steady editing would never be kept. */
static void
on_modified(TfAutosave *self)
{
  if (!tf_document_is_modified(self->document))
    tf_autosave_discard(self);
  else if (!self->delay)
    self->delay = g_timeout_add_once(DELAY_MS, on_delay_over, self);
}

static void
tf_autosave_finalize(GObject *object)
{
  TfAutosave *self = TF_AUTOSAVE(object);
  if (self->delay)
    enqueue(self, serialize(self->document), NULL);
  g_clear_handle_id(&self->delay, g_source_remove);
  g_clear_object(&self->last_write);
  g_clear_pointer(&self->time, g_date_time_unref);
  g_rc_box_release_full(self->slot, slot_clear);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(tf_autosave_parent_class)->finalize(object);
}

static void
tf_autosave_class_init(TfAutosaveClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_autosave_finalize;
  notice_signal = g_signal_new("notice", TF_TYPE_AUTOSAVE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
tf_autosave_init(TfAutosave *self)
{
}

static void
follow(TfAutosave *self, TfDocument *document)
{
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "notify::modified", G_CALLBACK(on_modified), self,
                          G_CONNECT_SWAPPED);
}

TfAutosave *
tf_autosave_new(TfDocument *document)
{
  TfAutosave *self = g_object_new(TF_TYPE_AUTOSAVE, NULL);
  g_autofree char *name = g_strconcat(tf_document_get_id(document), AUTOSAVE_SUFFIX, NULL);
  self->slot = slot_new(name);
  follow(self, document);
  return self;
}

static TfDocument *
restore_document(GKeyFile *file, const char *name, GError **error)
{
  g_autofree char *id = g_strndup(name, strlen(name) - strlen(AUTOSAVE_SUFFIX));
  g_autofree char *title = g_key_file_get_string(file, GROUP, "title", NULL);
  g_autofree char *uri = g_key_file_get_string(file, GROUP, "file", NULL);
  g_autofree char *json = g_key_file_get_string(file, GROUP, "study", NULL);
  g_auto(TfStudyPlace) place = {uri ? g_filename_from_uri(uri, NULL, NULL) : NULL,
                                g_key_file_get_string(file, GROUP, "stamp", NULL),
                                g_key_file_get_string_list(file, GROUP, "identities", NULL, NULL)};
  g_autoptr(JsonNode) root = json ? json_from_string(json, NULL) : NULL;
  if (!root || !title) {
    tf_fail(error, TF_ERROR_FORMAT, _("The file is damaged."));
    return NULL;
  }
  g_autoptr(TfStudy) study = tf_study_from_json(root, NULL, error);
  if (!study)
    return NULL;
  TfDocument *document = tf_document_new_recovered(study, &place, id);
  tf_document_set_title(document, title);
  return document;
}

/* Locks and reads an autosave. Returns NULL without an error if it is in use. A file that cannot be
 * read is left where it is, since a newer release may have written it. */
static TfAutosave *
claim(const char *name, GError **error)
{
  g_autoptr(TfAutosave) self = g_object_new(TF_TYPE_AUTOSAVE, NULL);
  g_autoptr(GKeyFile) file = g_key_file_new();
  self->slot = slot_new(name);
  if (!tf_platform_lock_file(self->slot->lock_path, &self->slot->lock) ||
      !g_key_file_load_from_file(file, self->slot->path, G_KEY_FILE_NONE, error))
    return NULL;
  g_autoptr(TfDocument) document = restore_document(file, name, error);
  if (!document)
    return NULL;
  self->time = g_date_time_new_from_unix_local(g_key_file_get_int64(file, GROUP, "time", NULL));
  self->is_on_disk = TRUE;
  follow(self, document);
  return g_steal_pointer(&self);
}

GPtrArray *
tf_autosave_find_lost(GError **fault)
{
  GPtrArray *autosaves = g_ptr_array_new_with_free_func(g_object_unref);
  g_autofree char *folder = get_folder();
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  const char *name = NULL;
  while (entries && (name = g_dir_read_name(entries))) {
    g_autoptr(GError) error = NULL;
    TfAutosave *autosave = g_str_has_suffix(name, AUTOSAVE_SUFFIX) ? claim(name, &error) : NULL;
    if (autosave)
      g_ptr_array_add(autosaves, autosave);
    if (error && fault && !*fault) {
      g_autofree char *path = g_build_filename(folder, name, NULL);
      g_autofree char *shown = g_filename_display_name(path);
      g_set_error(fault, error->domain, error->code,
                  _("The recovery draft “%s” cannot be read, and was left where it is. %s"), shown,
                  error->message);
    }
  }
  return autosaves;
}

TfDocument *
tf_autosave_get_document(TfAutosave *self)
{
  return self->document;
}

GDateTime *
tf_autosave_get_time(TfAutosave *self)
{
  return self->time;
}

void
tf_autosave_discard(TfAutosave *self)
{
  g_clear_handle_id(&self->delay, g_source_remove);
  if (self->is_on_disk)
    enqueue(self, NULL, NULL);
}
