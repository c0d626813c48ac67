#include "config.h"

#include "render/picture.h"

#include "base/atomic-file.h"
#include "base/error.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>
#include <zlib.h>

#define POINTS_PER_INCH 72.0
#define METRES_PER_INCH 0.0254
#define LONGEST_PNG_SIDE 8000.0
#define PNG_HEADER_SIZE 33 /* the signature and the IHDR chunk */

static cairo_status_t
collect(void *bytes, const unsigned char *data, unsigned int length)
{
  g_string_append_len(bytes, (const char *)data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t
draw(const TfPicture *picture, cairo_surface_t *surface, double scale)
{
  cairo_t *cr = cairo_create(surface);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  cairo_scale(cr, scale, scale);
  picture->draw(cr, picture->width, picture->height, picture->data);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  return status;
}

static cairo_status_t
draw_vectors(const TfPicture *picture, cairo_surface_t *surface)
{
  cairo_status_t status = draw(picture, surface, 1);
  cairo_surface_finish(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  return status;
}

static cairo_status_t
render_svg(const TfPicture *picture, GString *bytes)
{
  cairo_surface_t *surface =
      cairo_svg_surface_create_for_stream(collect, bytes, picture->width, picture->height);
  cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
  return draw_vectors(picture, surface);
}

static cairo_status_t
render_pdf(const TfPicture *picture, GString *bytes)
{
  return draw_vectors(picture, cairo_pdf_surface_create_for_stream(collect, bytes, picture->width,
                                                                   picture->height));
}

/* Cairo leaves out the pHYs chunk (PNG specification, 11.3.5.3), by which journals check dpi. */
static void
insert_resolution(GString *png, double dots_per_inch)
{
  guint32 per_metre = GUINT32_TO_BE((guint32)lround(dots_per_inch / METRES_PER_INCH));
  guchar chunk[21] = {0, 0, 0, 9, 'p', 'H', 'Y', 's', [16] = 1};
  memcpy(chunk + 8, &per_metre, sizeof per_metre);
  memcpy(chunk + 12, &per_metre, sizeof per_metre);
  guint32 checksum = GUINT32_TO_BE((guint32)crc32(0, chunk + 4, 13));
  memcpy(chunk + 17, &checksum, sizeof checksum);
  g_string_insert_len(png, PNG_HEADER_SIZE, (const char *)chunk, sizeof chunk);
}

static cairo_status_t
render_png(const TfPicture *picture, GString *bytes)
{
  double scale = MIN(TF_PICTURE_DPI / POINTS_PER_INCH,
                     LONGEST_PNG_SIDE / MAX(picture->width, picture->height));
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)lround(picture->width * scale),
                                 (int)lround(picture->height * scale));
  cairo_status_t status = draw(picture, surface, scale);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream(surface, collect, bytes);
  if (status == CAIRO_STATUS_SUCCESS)
    insert_resolution(bytes, scale * POINTS_PER_INCH);
  cairo_surface_destroy(surface);
  return status;
}

gboolean
tf_picture_save(const TfPicture *picture, const char *path, GError **error)
{
  static const struct {
    const char *suffix;
    cairo_status_t (*render)(const TfPicture *picture, GString *bytes);
  } formats[] = {{".svg", render_svg}, {".pdf", render_pdf}, {".png", render_png}};

  g_autofree char *lower = g_ascii_strdown(path, -1);
  g_autofree char *name = g_filename_display_basename(path);
  for (guint i = 0; i < G_N_ELEMENTS(formats); i++) {
    if (!g_str_has_suffix(lower, formats[i].suffix))
      continue;
    g_autoptr(GString) bytes = g_string_new(NULL);
    cairo_status_t status = formats[i].render(picture, bytes);
    if (status != CAIRO_STATUS_SUCCESS)
      return tf_fail(error, TF_ERROR_LIMIT, _("Cannot draw “%s”: %s"), name,
                     cairo_status_to_string(status));
    return tf_atomic_file_save(path, bytes->str, bytes->len, error);
  }
  return tf_fail(error, TF_ERROR_REQUEST,
                 _("Cannot tell what kind of picture “%s” should be. End its name with .svg, .pdf "
                   "or .png."),
                 name);
}

char *
tf_picture_to_svg(const TfPicture *picture, const char *id)
{
  /* Cairo writes text as outlines, so these can only be its own IDs and references to them. */
  static const char *const before_ids[] = {" id=\"", "href=\"#", "url(#"};

  g_autoptr(GString) bytes = g_string_new(NULL);
  render_svg(picture, bytes);
  /* Some programs that print pages clip the letters away if they are symbols. */
  g_string_replace(bytes, "<symbol overflow=\"visible\"", "<g", 0);
  g_string_replace(bytes, "</symbol>", "</g>", 0);
  char *svg = g_strdup(strstr(bytes->str, "<svg") ?: "");
  for (guint i = 0; i < G_N_ELEMENTS(before_ids); i++) {
    g_auto(GStrv) parts = g_strsplit(svg, before_ids[i], -1);
    g_autofree char *prefixed = g_strconcat(before_ids[i], id, "-", NULL);
    g_free(svg);
    svg = g_strjoinv(prefixed, parts);
  }
  return svg;
}
