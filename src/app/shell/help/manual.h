#pragma once

#include <cmark-gfm.h>
#include <glib.h>

/* The manual is a folder of Markdown pages. A page's name is its file name without ".md". */
#define TF_MANUAL_INDEX "index"

/* The index, the pages in the order in which it links to them, and then any others. */
GPtrArray *tf_manual_list_pages(const char *folder);

/* NULL if there is no such page. */
cmark_node *tf_manual_read_page(const char *folder, const char *name);

/* The page that a link such as "formats.md#limits" leads to: "" for the page that it stands in, or
 * NULL if it leaves the manual. `anchor`, if given, receives what follows the #, or "". */
char *tf_manual_resolve_link(const char *url, const char **anchor);

/* The text within `node`, without its styles. */
char *tf_manual_get_text(cmark_node *node);

/* The anchor by which links refer to a heading, as code hosts derive it. */
char *tf_manual_get_anchor(cmark_node *heading);

/* The text within `node` as the markup of a GtkLabel. */
char *tf_manual_get_markup(cmark_node *node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cmark_node, cmark_node_free)
