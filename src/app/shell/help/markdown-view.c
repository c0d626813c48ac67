#include "app/shell/help/markdown-view.h"

#define ANCHOR_KEY "tf-anchor"
#define BLOCK_SPACING 12
#define ITEM_SPACING 6
#define UNBROKEN_CELL_LENGTH 18 /* characters */

static GtkWidget *make_blocks(cmark_node *parent, const char *folder, int spacing);

static gboolean
on_link(GtkWidget *label, const char *url)
{
  g_autofree char *page = tf_manual_resolve_link(url, NULL);
  return page && gtk_widget_activate_action(label, "help.follow", "s", url);
}

static GtkWidget *
make_label(const char *text, gboolean is_markup)
{
  return g_object_new(GTK_TYPE_LABEL, "label", text, "use-markup", is_markup, "wrap", TRUE,
                      "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "yalign", 0.0, NULL);
}

static GtkWidget *
make_text(cmark_node *node)
{
  g_autofree char *markup = tf_manual_get_markup(node);
  GtkWidget *label = make_label(markup, TRUE);
  g_signal_connect(label, "activate-link", G_CALLBACK(on_link), NULL);
  return label;
}

static GtkWidget *
make_heading(cmark_node *node)
{
  int level = cmark_node_get_heading_level(node);
  GtkWidget *label = make_text(node);
  gtk_widget_add_css_class(label, level == 1 ? "title-1" : level == 2 ? "title-3" : "heading");
  g_object_set_data_full(G_OBJECT(label), ANCHOR_KEY, tf_manual_get_anchor(node), g_free);
  return label;
}

static GtkWidget *
make_paragraph(cmark_node *node, const char *folder)
{
  cmark_node *image = cmark_node_first_child(node);
  if (cmark_node_get_type(image) != CMARK_NODE_IMAGE || cmark_node_next(image))
    return make_text(node);
  g_autofree char *path = g_build_filename(folder, cmark_node_get_url(image), NULL);
  g_autofree char *description = tf_manual_get_text(image);
  g_autoptr(GdkTexture) texture = gdk_texture_new_from_filename(path, NULL);
  if (!texture)
    return make_text(node);
  return g_object_new(GTK_TYPE_PICTURE, "paintable", texture, "alternative-text", description,
                      "content-fit", GTK_CONTENT_FIT_SCALE_DOWN, NULL);
}

static GtkWidget *
make_code(cmark_node *node)
{
  g_autofree char *text = g_strchomp(g_strdup(cmark_node_get_literal(node)));
  GtkWidget *label = make_label(text, FALSE);
  gtk_label_set_selectable(GTK_LABEL(label), TRUE);
  gtk_widget_add_css_class(label, "monospace");
  return label;
}

static GtkWidget *
make_list(cmark_node *node, const char *folder)
{
  GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", ITEM_SPACING, "column-spacing",
                                 BLOCK_SPACING, "margin-start", BLOCK_SPACING, NULL);
  int row = 0;
  for (cmark_node *item = cmark_node_first_child(node); item; item = cmark_node_next(item), row++) {
    g_autofree char *mark = cmark_node_get_list_type(node) == CMARK_ORDERED_LIST
                                ? g_strdup_printf("%d.", cmark_node_get_list_start(node) + row)
                                : g_strdup("•");
    GtkWidget *content = make_blocks(item, folder, ITEM_SPACING);
    gtk_widget_set_hexpand(content, TRUE);
    gtk_grid_attach(GTK_GRID(grid),
                    g_object_new(GTK_TYPE_LABEL, "label", mark, "xalign", 1.0, "yalign", 0.0, NULL),
                    0, row, 1, 1);
    gtk_grid_attach(GTK_GRID(grid), content, 1, row, 1, 1);
  }
  return grid;
}

static GtkWidget *
make_cell(cmark_node *node, gboolean is_header)
{
  GtkWidget *cell = make_text(node);
  /* Without a minimum width, a long cell would squeeze its neighbour to one letter a line. */
  int length = g_utf8_strlen(gtk_label_get_text(GTK_LABEL(cell)), -1);
  gtk_label_set_width_chars(GTK_LABEL(cell), MIN(length, UNBROKEN_CELL_LENGTH) / 2);
  gtk_label_set_wrap_mode(GTK_LABEL(cell),
                          length > UNBROKEN_CELL_LENGTH ? PANGO_WRAP_WORD_CHAR : PANGO_WRAP_WORD);
  gtk_widget_set_hexpand(cell, !cmark_node_next(node));
  gtk_widget_add_css_class(cell, "cell");
  if (is_header)
    gtk_widget_add_css_class(cell, "heading");
  return cell;
}

static GtkWidget *
make_table(cmark_node *node)
{
  GtkWidget *grid = gtk_grid_new();
  int y = 0;
  for (cmark_node *row = cmark_node_first_child(node); row; row = cmark_node_next(row), y++) {
    int x = 0;
    for (cmark_node *cell = cmark_node_first_child(row); cell; cell = cmark_node_next(cell), x++)
      gtk_grid_attach(GTK_GRID(grid), make_cell(cell, y == 0), x, y, 1, 1);
  }
  return grid;
}

/* Returns NULL for a block that is not shown, such as HTML. */
static GtkWidget *
make_block(cmark_node *node, const char *folder)
{
  switch (cmark_node_get_type(node)) {
  case CMARK_NODE_HEADING:
    return make_heading(node);
  case CMARK_NODE_PARAGRAPH:
    return make_paragraph(node, folder);
  case CMARK_NODE_CODE_BLOCK:
    return make_code(node);
  case CMARK_NODE_LIST:
    return make_list(node, folder);
  case CMARK_NODE_BLOCK_QUOTE:
    return make_blocks(node, folder, BLOCK_SPACING);
  case CMARK_NODE_THEMATIC_BREAK:
    return gtk_separator_new(GTK_ORIENTATION_HORIZONTAL);
  default:
    return g_str_equal(cmark_node_get_type_string(node), "table") ? make_table(node) : NULL;
  }
}

static GtkWidget *
make_blocks(cmark_node *parent, const char *folder, int spacing)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing);
  for (cmark_node *node = cmark_node_first_child(parent); node; node = cmark_node_next(node)) {
    GtkWidget *block = make_block(node, folder);
    if (!block)
      continue;
    g_autofree char *style = g_strconcat("manual-", cmark_node_get_type_string(node), NULL);
    gtk_widget_add_css_class(block, style);
    gtk_box_append(GTK_BOX(box), block);
  }
  return box;
}

GtkWidget *
tf_markdown_view_new(cmark_node *page, const char *folder)
{
  GtkWidget *view = make_blocks(page, folder, BLOCK_SPACING);
  gtk_widget_add_css_class(view, "manual");
  return view;
}

GtkWidget *
tf_markdown_view_find_heading(GtkWidget *view, const char *anchor)
{
  GtkWidget *block = gtk_widget_get_first_child(view);
  while (block && g_strcmp0(g_object_get_data(G_OBJECT(block), ANCHOR_KEY), anchor) != 0)
    block = gtk_widget_get_next_sibling(block);
  return block;
}
