#include "app/shell/recent.h"

#include "app/core/installation.h"

#define RECENT_LIMIT 8

GStrv
tf_recent_list(void)
{
  GStrv paths = NULL;
  g_settings_get(tf_installation_get_settings(), TF_RECENT_KEY, "^aay", &paths);
  return paths;
}

static void
rewrite(const char *path, gboolean put_first)
{
  g_auto(GStrv) earlier = tf_recent_list();
  const char *paths[RECENT_LIMIT + 1] = {NULL};
  guint count = 0;
  if (put_first)
    paths[count++] = path;
  for (guint i = 0; earlier[i] && count < RECENT_LIMIT; i++)
    if (!g_str_equal(earlier[i], path))
      paths[count++] = earlier[i];
  g_settings_set(tf_installation_get_settings(), TF_RECENT_KEY, "^aay", paths);
}

void
tf_recent_add(const char *path)
{
  rewrite(path, TRUE);
}

void
tf_recent_remove(const char *path)
{
  rewrite(path, FALSE);
}
