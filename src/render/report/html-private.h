/* Appends the pieces of a page that is both HTML and XML. All text is escaped here, and nowhere
 * else. A `tag` is a literal, and may have attributes, as in "p class='help'". */

#pragma once

#include "render/chart/chart.h"
#include "render/picture.h"

/* These append escaped text, by itself or within an element. A `text` of NULL counts as empty. */
void tf_html_text(GString *html, const char *text);
void tf_html_element(GString *html, const char *tag, const char *text);
void tf_html_printf(GString *html, const char *tag, const char *format, ...) G_GNUC_PRINTF(3, 4);
void tf_html_link(GString *html, const char *address, const char *text);

/* Appends a term and its explanation, within a <dl>. */
void tf_html_define(GString *html, const char *term, const char *text);

/* Opens a table with a header row of `titles`, which ends with NULL. The titles from `first_number`
 * on are aligned as numbers. */
void tf_html_begin_table(GString *html, const char *const *titles, guint first_number);
void tf_html_end_table(GString *html);

/* Appends a picture as inline SVG with a caption. `title` names it for a screen reader. */
void tf_html_figure(GString *html, const TfPicture *picture, const char *title,
                    const char *caption);

/* Appends `chart` as a figure, unless it has no data, and takes ownership of the caller's
 * reference. */
void tf_html_chart(GString *html, TfChart *chart);

/* Does the same for two charts, side by side. */
void tf_html_chart_pair(GString *html, TfChart *left, TfChart *right);

#define TF_HTML_HELP "p class='help'"
#define TF_HTML_NUMBER "td class='number'"
#define TF_HTML_WARNING "p class='warning'"
