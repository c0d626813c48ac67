#include "app/core/selection.h"

struct _TfSelection {
  GObject parent_instance;

  TfDocument *document;
  TfStudy *study; /* the one that `index` refers to */
  gboolean is_source;
  int index; /* or -1 */
};

G_DEFINE_FINAL_TYPE(TfSelection, tf_selection, G_TYPE_OBJECT)

static guint changed_signal;

static const GPtrArray *
list_items(const TfStudy *study, gboolean is_source)
{
  return is_source ? study->sources : study->types;
}

static const char *
get_name(const TfStudy *study, gboolean is_source, int index)
{
  gconstpointer item = g_ptr_array_index(list_items(study, is_source), index);
  return is_source ? ((const TfStudySource *)item)->name : ((const TfStudyType *)item)->name;
}

static int
find(const TfStudy *study, gboolean is_source, const char *name)
{
  for (int i = 0; i < (int)list_items(study, is_source)->len; i++)
    if (g_strcmp0(get_name(study, is_source, i), name) == 0)
      return i;
  return -1;
}

/* Returns the selected item's index in the document's current study, or -1. The getters call this
 * too, since their caller may hear of a change before the selection does. */
static int
locate(TfSelection *self)
{
  const TfStudy *study = tf_document_get_study(self->document);
  if (self->index < 0)
    return -1;

  int index = find(study, self->is_source, get_name(self->study, self->is_source, self->index));
  gboolean was_renamed = index < 0 && list_items(study, self->is_source)->len ==
                                          list_items(self->study, self->is_source)->len;
  return was_renamed ? self->index : index;
}

static void
update(TfSelection *self, gboolean is_source, int index, gboolean is_another)
{
  TfStudy *study = tf_study_ref(tf_document_get_study(self->document));
  g_clear_pointer(&self->study, tf_study_unref);
  self->study = study;
  self->is_source = is_source;
  self->index = index;
  if (is_another)
    g_signal_emit(self, changed_signal, 0);
}

static void
follow_document(TfSelection *self)
{
  int index = locate(self);
  update(self, self->is_source, index, index < 0 && self->index >= 0);
}

static void
select_item(TfSelection *self, gboolean is_source, const char *name)
{
  int index = find(tf_document_get_study(self->document), is_source, name);
  update(self, is_source, index,
         index != self->index || (index >= 0 && is_source != self->is_source));
}

static void
tf_selection_finalize(GObject *object)
{
  TfSelection *self = TF_SELECTION(object);
  g_object_unref(self->document);
  g_clear_pointer(&self->study, tf_study_unref);
  G_OBJECT_CLASS(tf_selection_parent_class)->finalize(object);
}

static void
tf_selection_class_init(TfSelectionClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_selection_finalize;
  changed_signal = g_signal_new("changed", TF_TYPE_SELECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
tf_selection_init(TfSelection *self)
{
  self->index = -1;
}

TfSelection *
tf_selection_new(TfDocument *document)
{
  TfSelection *self = g_object_new(TF_TYPE_SELECTION, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(follow_document), self,
                          G_CONNECT_SWAPPED);
  return self;
}

static gconstpointer
get_item(TfSelection *self, gboolean is_source)
{
  int index = is_source == self->is_source ? locate(self) : -1;
  if (index < 0)
    return NULL;
  return g_ptr_array_index(list_items(tf_document_get_study(self->document), is_source), index);
}

const TfStudyType *
tf_selection_get_object_type(TfSelection *self)
{
  return get_item(self, FALSE);
}

const TfStudySource *
tf_selection_get_source(TfSelection *self)
{
  return get_item(self, TRUE);
}

void
tf_selection_select_type(TfSelection *self, const char *name)
{
  select_item(self, FALSE, name);
}

void
tf_selection_select_source(TfSelection *self, const char *name)
{
  select_item(self, TRUE, name);
}

void
tf_selection_clear(TfSelection *self)
{
  select_item(self, FALSE, NULL);
}

TfDocument *
tf_selection_get_document(TfSelection *self)
{
  return self->document;
}
