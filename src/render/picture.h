#pragma once

#include <cairo.h>
#include <gio/gio.h>

#define TF_PICTURE_DPI 300

/* Any Cairo drawing as a file. These need no display and run on any thread. */
typedef struct {
  double width; /* in points, which are the units that `draw` works in */
  double height;
  void (*draw)(cairo_t *cr, double width, double height, gconstpointer data); /* on white */
  gconstpointer data;
} TfPicture;

/* As SVG, PDF or PNG, by the suffix of `path`. A failure leaves an earlier file whole.
 */
gboolean tf_picture_save(const TfPicture *picture, const char *path, GError **error);

/* An <svg> element for an HTML page. Its IDs start with `id`, so that one page can hold many. */
char *tf_picture_to_svg(const TfPicture *picture, const char *id);
