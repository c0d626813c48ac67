#include "app/widgets/index-list.h"

#include "app/widgets/next-frame.h"

#define PART_KEY "tf-part"

/* A view makes widgets for this many rows at once, however few it shows. */
#define PREPARED_ROWS 200
#define ROWS_PER_STEP 20

struct _TfIndexList {
  GObject parent_instance;

  const TfCellKind *kind;
  gpointer owner;
  guint count;
  guint final_count; /* while it grows */
  gboolean is_growing;
  gboolean is_refill_due;
  GtkWidget *view;
  GHashTable *bound; /* each GtkListItem in use, to its part */
};

static GType
get_item_type(GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items(GListModel *model)
{
  return TF_INDEX_LIST(model)->count;
}

static gpointer
get_item(GListModel *model, guint position)
{
  return position < get_n_items(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init(GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(TfIndexList, tf_index_list, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

static void
tf_index_list_finalize(GObject *object)
{
  g_hash_table_unref(TF_INDEX_LIST(object)->bound);
  G_OBJECT_CLASS(tf_index_list_parent_class)->finalize(object);
}

static void
tf_index_list_class_init(TfIndexListClass *class)
{
  G_OBJECT_CLASS(class)->finalize = tf_index_list_finalize;
}

static void
tf_index_list_init(TfIndexList *self)
{
  self->bound = g_hash_table_new(NULL, NULL);
}

static void
fill(gpointer item, gpointer part, gpointer data)
{
  TfIndexList *self = data;
  guint position = gtk_list_item_get_position(item);

  if (position < self->count)
    self->kind->fill(self->owner, GPOINTER_TO_UINT(part), gtk_list_item_get_child(item), position);
}

static void
on_setup(GObject *factory, GtkListItem *item, TfIndexList *self)
{
  guint part = GPOINTER_TO_UINT(g_object_get_data(factory, PART_KEY));

  gtk_list_item_set_child(item, self->kind->create(self->owner, part));
}

static void
on_bind(GObject *factory, GtkListItem *item, TfIndexList *self)
{
  gpointer part = g_object_get_data(factory, PART_KEY);

  g_hash_table_insert(self->bound, item, part);
  fill(item, part, self);
}

static void
on_unbind(GObject *factory, GtkListItem *item, TfIndexList *self)
{
  g_hash_table_remove(self->bound, item);
}

GtkListItemFactory *
tf_index_list_new_factory(TfIndexList *self, guint part)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

  g_object_set_data(G_OBJECT(factory), PART_KEY, GUINT_TO_POINTER(part));
  g_signal_connect_object(factory, "setup", G_CALLBACK(on_setup), self, 0);
  g_signal_connect_object(factory, "bind", G_CALLBACK(on_bind), self, 0);
  g_signal_connect_object(factory, "unbind", G_CALLBACK(on_unbind), self, 0);
  return factory;
}

static void
resize(TfIndexList *self, guint count)
{
  guint earlier = self->count;
  guint common = MIN(earlier, count);

  self->count = count;
  if (count != earlier)
    g_list_model_items_changed(G_LIST_MODEL(self), common, earlier - common, count - common);
}

/* The cells of a hidden view are refilled when it is shown. */
static void
refill_if_due(TfIndexList *self)
{
  if (!self->is_refill_due || !gtk_widget_get_mapped(self->view))
    return;
  self->is_refill_due = FALSE;
  g_hash_table_foreach(self->bound, fill, self);
}

static void keep_growing(TfIndexList *self);

static void
grow(gpointer list)
{
  TfIndexList *self = list;
  guint next = self->count + ROWS_PER_STEP;

  self->is_growing = FALSE;
  resize(self, next < MIN(self->final_count, PREPARED_ROWS) ? next : self->final_count);
  keep_growing(self);
}

/* Each frame gets one step, since it has to lay out all rows that were made since the last. */
static void
keep_growing(TfIndexList *self)
{
  if (self->is_growing || self->count == self->final_count)
    return;
  self->is_growing = TRUE;
  tf_after_next_frame(self->view, grow, self);
}

static void
show(TfIndexList *self, guint count, guint final_count)
{
  self->final_count = final_count;
  if (count < self->count)
    resize(self, count);
  self->is_refill_due = count > 0;
  refill_if_due(self);
  resize(self, count);
  keep_growing(self);
}

void
tf_index_list_show(TfIndexList *self, guint count)
{
  show(self, count, count);
}

void
tf_index_list_show_gradually(TfIndexList *self, guint count)
{
  guint at_once = self->count < PREPARED_ROWS ? MAX(self->count, ROWS_PER_STEP) : count;

  show(self, MIN(count, at_once), count);
}

TfIndexList *
tf_index_list_new(const TfCellKind *kind, gpointer owner, gpointer view)
{
  TfIndexList *self = g_object_new(TF_TYPE_INDEX_LIST, NULL);

  self->kind = kind;
  self->owner = owner;
  self->view = view;
  g_signal_connect_object(view, "map", G_CALLBACK(refill_if_due), self, G_CONNECT_SWAPPED);
  return self;
}

guint
tf_index_list_locate(TfIndexList *self, GtkWidget *widget)
{
  GHashTableIter iterator;
  gpointer item;

  g_hash_table_iter_init(&iterator, self->bound);
  while (widget && g_hash_table_iter_next(&iterator, &item, NULL)) {
    GtkWidget *frame = gtk_widget_get_parent(gtk_list_item_get_child(item));

    if (frame && (widget == frame || gtk_widget_is_ancestor(widget, frame)))
      return gtk_list_item_get_position(item);
  }
  return GTK_INVALID_LIST_POSITION;
}
