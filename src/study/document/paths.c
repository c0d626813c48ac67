#include "study/document/paths-private.h"

#include "platform/files.h"

/* ".." leads out of the folder that a link points to, not out of the link. */
static char *
follow_links(const char *folder)
{
  return tf_platform_resolve_path(folder) ?: g_canonicalize_filename(folder, NULL);
}

static char *
make_relative(const char *path, const char *folder)
{
  g_autofree char *base = g_strconcat(folder, g_str_has_suffix(folder, "/") ? "" : "/", NULL);
  GString *relative = g_string_new(NULL);
  gsize shared = 0;

  for (gsize i = 0; base[i] && base[i] == path[i]; i++)
    if (base[i] == '/')
      shared = i + 1;
  if (shared == 1 && base[1])
    return g_string_free(g_string_append(relative, path), FALSE);
  for (const char *c = base + shared; *c; c++)
    if (*c == '/')
      g_string_append(relative, "../");
  return g_string_free(g_string_append(relative, path + shared), FALSE);
}

char *
tf_path_make_relative(const char *path, const char *folder)
{
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *plain = g_canonicalize_filename(folder, NULL);
  g_autofree char *relative = make_relative(absolute, plain);

  if (!g_str_has_prefix(relative, "../") && !g_path_is_absolute(relative))
    return g_steal_pointer(&relative);

  g_autofree char *real = follow_links(folder);
  return make_relative(absolute, real);
}

char *
tf_path_resolve(const char *path, const char *folder)
{
  g_autofree char *base = NULL;

  if (folder)
    base = strstr(path, "..") ? follow_links(folder) : g_canonicalize_filename(folder, NULL);
  return g_canonicalize_filename(path, base);
}
