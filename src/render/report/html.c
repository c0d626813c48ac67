#include "render/report/html-private.h"

#include "render/chart/chart-export.h"

/* A chart that is drawn smaller keeps the size of its lettering; one that is shrunk would not. */
#define PAIR_SCALE 0.7

void
tf_html_text(GString *html, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid(text ?: "", -1);
  for (char *at = valid; *at; at++)
    if (g_ascii_iscntrl(*at) && *at != '\n')
      *at = ' ';
  g_autofree char *escaped = g_markup_escape_text(valid, -1);
  g_string_append(html, escaped);
}

void
tf_html_element(GString *html, const char *tag, const char *text)
{
  g_string_append_printf(html, "<%s>", tag);
  tf_html_text(html, text);
  g_string_append_printf(html, "</%.*s>\n", (int)strcspn(tag, " "), tag);
}

void
tf_html_printf(GString *html, const char *tag, const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  tf_html_element(html, tag, text);
}

void
tf_html_link(GString *html, const char *address, const char *text)
{
  g_string_append(html, "<a rel='noreferrer' href='");
  tf_html_text(html, address);
  g_string_append(html, "'>");
  tf_html_text(html, text);
  g_string_append(html, "</a>");
}

void
tf_html_define(GString *html, const char *term, const char *text)
{
  tf_html_element(html, "dt", term);
  tf_html_element(html, "dd", text);
}

void
tf_html_begin_table(GString *html, const char *const *titles, guint first_number)
{
  g_string_append(html, "<table><thead><tr>");
  for (guint i = 0; titles[i]; i++)
    tf_html_element(html, i < first_number ? "th scope='col'" : "th scope='col' class='number'",
                    titles[i]);
  g_string_append(html, "</tr></thead><tbody>\n");
}

void
tf_html_end_table(GString *html)
{
  g_string_append(html, "</tbody></table>\n");
}

void
tf_html_figure(GString *html, const TfPicture *picture, const char *title, const char *caption)
{
  /* No two figures start at the same place, so their IDs differ. */
  g_autofree char *id = g_strdup_printf("f%" G_GSIZE_FORMAT, html->len);
  g_autofree char *svg = tf_picture_to_svg(picture, id);
  g_string_append(html, "<figure><div role='img' aria-label='");
  tf_html_text(html, title);
  g_string_append_printf(html, "'>%s</div>", svg);
  tf_html_element(html, "figcaption", caption);
  g_string_append(html, "</figure>\n");
}

static void
add_chart(GString *html, TfChart *chart, double scale)
{
  if (tf_chart_has_data(chart)) {
    TfPicture picture = tf_chart_get_picture(chart);
    picture.width *= scale;
    picture.height *= scale;
    tf_html_figure(html, &picture, chart->title, chart->description);
  }
  tf_chart_unref(chart);
}

void
tf_html_chart(GString *html, TfChart *chart)
{
  add_chart(html, chart, 1);
}

void
tf_html_chart_pair(GString *html, TfChart *left, TfChart *right)
{
  g_string_append(html, "<div class='pair'>");
  add_chart(html, left, PAIR_SCALE);
  add_chart(html, right, PAIR_SCALE);
  g_string_append(html, "</div>");
}
