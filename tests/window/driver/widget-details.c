/* Preloaded into the program under a current GTK, so that the driver learns what GTK 4.8 tells it
 * over the accessibility bus: the type of a widget, whether it is mapped, and its place. Current
 * versions name no types, and leave the padding of a widget's ancestors out of its position. */

/* The project pins these to GTK 4.8, which has no such table. */
#undef GDK_VERSION_MIN_REQUIRED
#undef GDK_VERSION_MAX_ALLOWED

#include <gtk/gtk.h>

#if GTK_CHECK_VERSION(4, 22, 0)

static char *
describe(GtkAccessible *accessible)
{
  GtkWidget *widget = GTK_WIDGET(accessible);
  GtkWidget *surface = GTK_WIDGET(gtk_widget_get_native(widget));
  graphene_point_t corner = {0, 0};

  if (surface && !gtk_widget_compute_point(widget, surface, &GRAPHENE_POINT_INIT(0, 0), &corner))
    corner = GRAPHENE_POINT_INIT(0, 0);
  return g_strdup_printf("%s %d %d %d %d %d", gtk_widget_get_name(widget),
                         gtk_widget_get_mapped(widget), (int)corner.x, (int)corner.y,
                         gtk_widget_get_width(widget), gtk_widget_get_height(widget));
}

/* Every kind of widget inherits this table, since none has been set up yet. */
__attribute__((constructor)) static void
replace_accessible_id(void)
{
  GtkAccessibleInterface *table =
      g_type_interface_peek(g_type_class_ref(GTK_TYPE_WIDGET), GTK_TYPE_ACCESSIBLE);

  table->get_accessible_id = describe;
}

#endif
