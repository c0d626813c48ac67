#include "app/shell/help/manual.h"

#include <cmark-gfm-core-extensions.h>

#define PAGE_SUFFIX ".md"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cmark_iter, cmark_iter_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cmark_parser, cmark_parser_free)

cmark_node *
tf_manual_read_page(const char *folder, const char *name)
{
  g_autofree char *path = g_strconcat(folder, "/", name, PAGE_SUFFIX, NULL);
  g_autofree char *text = NULL;
  gsize length = 0;
  if (strchr(name, '/') || !g_file_get_contents(path, &text, &length, NULL))
    return NULL;
  cmark_gfm_core_extensions_ensure_registered();
  g_autoptr(cmark_parser) parser = cmark_parser_new(CMARK_OPT_VALIDATE_UTF8);
  cmark_parser_attach_syntax_extension(parser, cmark_find_syntax_extension("table"));
  cmark_parser_feed(parser, text, length);
  return cmark_parser_finish(parser);
}

char *
tf_manual_resolve_link(const char *url, const char **anchor)
{
  gsize length = strcspn(url, "#");
  g_autofree char *file = g_strndup(url, length);
  if (anchor)
    *anchor = url[length] ? url + length + 1 : "";
  if (length == 0)
    return g_steal_pointer(&file);
  if (strchr(file, '/') || !g_str_has_suffix(file, PAGE_SUFFIX))
    return NULL;
  return g_strndup(file, length - strlen(PAGE_SUFFIX));
}

/* Takes ownership of `name`, which may be NULL. */
static void
add_page(GPtrArray *names, char *name)
{
  if (name && *name && !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
    g_ptr_array_add(names, name);
  else
    g_free(name);
}

static void
add_linked_pages(GPtrArray *names, cmark_node *page)
{
  g_autoptr(cmark_iter) walk = cmark_iter_new(page);
  while (cmark_iter_next(walk) != CMARK_EVENT_DONE) {
    cmark_node *node = cmark_iter_get_node(walk);
    if (cmark_node_get_type(node) == CMARK_NODE_LINK)
      add_page(names, tf_manual_resolve_link(cmark_node_get_url(node), NULL));
  }
}

GPtrArray *
tf_manual_list_pages(const char *folder)
{
  GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(cmark_node) index = tf_manual_read_page(folder, TF_MANUAL_INDEX);
  if (index) {
    add_page(names, g_strdup(TF_MANUAL_INDEX));
    add_linked_pages(names, index);
  }

  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  g_autoptr(GList) files = NULL;
  const char *file = NULL;
  while (entries && (file = g_dir_read_name(entries)))
    files = g_list_insert_sorted(files, g_strdup(file), (GCompareFunc)strcmp);
  for (GList *link = files; link; link = link->next) {
    add_page(names, tf_manual_resolve_link(link->data, NULL));
    g_free(link->data);
  }
  return names;
}

/* Returns the text that a node adds apart from its children. */
static const char *
get_own_text(cmark_node *node)
{
  switch (cmark_node_get_type(node)) {
  case CMARK_NODE_SOFTBREAK:
    return " ";
  case CMARK_NODE_LINEBREAK:
    return "\n";
  default:
    return cmark_node_get_literal(node) ?: "";
  }
}

char *
tf_manual_get_text(cmark_node *node)
{
  GString *text = g_string_new(NULL);
  g_autoptr(cmark_iter) walk = cmark_iter_new(node);
  while (cmark_iter_next(walk) != CMARK_EVENT_DONE)
    g_string_append(text, get_own_text(cmark_iter_get_node(walk)));
  return g_string_free(text, FALSE);
}

char *
tf_manual_get_anchor(cmark_node *heading)
{
  g_autofree char *text = tf_manual_get_text(heading);
  GString *anchor = g_string_new(NULL);
  for (const char *c = text; *c; c = g_utf8_next_char(c)) {
    gunichar letter = *c == ' ' ? '-' : g_unichar_tolower(g_utf8_get_char(c));
    if (g_unichar_isalnum(letter) || letter == '-' || letter == '_')
      g_string_append_unichar(anchor, letter);
  }
  return g_string_free(anchor, FALSE);
}

/* A link to a file of the source tree leads nowhere once the manual is installed. */
static gboolean
can_follow(const char *url)
{
  g_autofree char *page = tf_manual_resolve_link(url, NULL);
  return page || g_strcmp0(g_uri_peek_scheme(url), "https") == 0;
}

static const char *
get_tag(cmark_node *node)
{
  switch (cmark_node_get_type(node)) {
  case CMARK_NODE_CODE:
    return "tt";
  case CMARK_NODE_EMPH:
    return "i";
  case CMARK_NODE_STRONG:
    return "b";
  case CMARK_NODE_LINK:
    return can_follow(cmark_node_get_url(node)) ? "a" : NULL;
  default:
    return NULL;
  }
}

static void
append_markup(GString *markup, cmark_node *node)
{
  const char *tag = get_tag(node);
  g_autofree char *text = g_markup_escape_text(get_own_text(node), -1);
  g_autofree char *address = cmark_node_get_type(node) == CMARK_NODE_LINK
                                 ? g_markup_printf_escaped(" href=\"%s\"", cmark_node_get_url(node))
                                 : NULL;
  if (tag)
    g_string_append_printf(markup, "<%s%s>", tag, address ?: "");
  g_string_append(markup, text);
  for (cmark_node *child = cmark_node_first_child(node); child; child = cmark_node_next(child))
    append_markup(markup, child);
  if (tag)
    g_string_append_printf(markup, "</%s>", tag);
}

char *
tf_manual_get_markup(cmark_node *node)
{
  GString *markup = g_string_new(NULL);
  append_markup(markup, node);
  return g_string_free(markup, FALSE);
}
