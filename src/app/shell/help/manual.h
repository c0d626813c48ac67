/* Reads the manual, a folder of Markdown pages whose source is docs/user. A page's name is its file
 * name without ".md". */

#pragma once

#include <cmark-gfm.h>
#include <glib.h>

#define TF_MANUAL_INDEX "index"

/* Returns a new array of page names: the index, the pages in the order in which the index links to
 * them, and then any others. */
GPtrArray *tf_manual_list_pages(const char *folder);

/* Returns the parsed page, which the caller frees, or NULL if it cannot be read. */
cmark_node *tf_manual_read_page(const char *folder, const char *name);

/* Returns, as a new string, the name of the page that a link such as "formats.md#limits" leads to.
 * That is "" for a link within a page, and NULL for one that leaves the manual. `anchor`, if not
 * NULL, receives the part of `url` after the #, or "". */
char *tf_manual_resolve_link(const char *url, const char **anchor);

/* Returns the text within `node`, without its styles, as a new string. */
char *tf_manual_get_text(cmark_node *node);

/* Returns, as a new string, the anchor by which links refer to a heading. It is derived as code
 * hosts derive it, so the same links work there. */
char *tf_manual_get_anchor(cmark_node *heading);

/* Returns the text within `node` as a new string of markup for a GtkLabel. */
char *tf_manual_get_markup(cmark_node *node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cmark_node, cmark_node_free)
