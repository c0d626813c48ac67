/* Writes any Cairo drawing as SVG, PDF or PNG. This needs no display and runs on any thread. */

#pragma once

#include <cairo.h>
#include <gio/gio.h>

#define TF_PICTURE_DPI 300

/* A picture is a drawing function and the size of its page. It borrows `data`. */
typedef struct {
  double width; /* in points, which are the units that `draw` works in */
  double height;
  void (*draw)(cairo_t *cr, double width, double height, gconstpointer data); /* on white */
  gconstpointer data;
} TfPicture;

/* Writes the picture as SVG, PDF or PNG, by the suffix of `path`, and fails for any other suffix. A
 * failure leaves an earlier file whole. */
gboolean tf_picture_save(const TfPicture *picture, const char *path, GError **error);

/* Returns an <svg> element for an HTML page, as a new string. The IDs within it start with `id`, so
 * that one page can hold many pictures. */
char *tf_picture_to_svg(const TfPicture *picture, const char *id);
